import { brokenInstallation } from "./machine-faults.js";
import { once } from "./once.js";

export const loadSharp: () => Promise<typeof import("sharp").default> = once(async () => {
  try {
    return (await import("sharp")).default;
  } catch (cause) {
    throw brokenInstallation("the sharp package", cause);
  }
});
