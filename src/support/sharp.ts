import { messageOf, PolymerError } from "../errors.js";
import { outOfMemory } from "./memory.js";
import { once } from "./once.js";

export const loadSharp: () => Promise<typeof import("sharp").default> = once(async () => {
  try {
    return (await import("sharp")).default;
  } catch (cause) {
    const reason = messageOf(cause).split("\n")[0];
    throw (
      outOfMemory(cause) ??
      new PolymerError(
        "config",
        `The installation is not whole: the sharp package does not load (${reason}). Delete node_modules, and run \`npm install --include=optional\` on this machine.`,
        { cause },
      )
    );
  }
});
