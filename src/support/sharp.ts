import { once } from "./once.js";

export const loadSharp: () => Promise<typeof import("sharp").default> = once(
  async () => (await import("sharp")).default,
);
