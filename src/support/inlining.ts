// V8 compiles hot code on spare cores. Work that fills every core has none to spare, and if it runs through many
// functions for a second or two, inlining them costs more than it wins: a fifth of a cold SVG build.

let ownsProcess = false;
let running = 0;

/** V8's flags hold for the whole process, so only the command may change them, and never a library call. */
export function claimProcess(): void {
  ownsProcess = true;
}

export async function withoutInlining<Result>(work: () => Promise<Result>): Promise<Result> {
  if (!ownsProcess) return work();
  const { setFlagsFromString } = await import("node:v8");
  if (running++ === 0) setFlagsFromString("--no-turbo-inlining");
  try {
    return await work();
  } finally {
    if (--running === 0) setFlagsFromString("--turbo-inlining");
  }
}
