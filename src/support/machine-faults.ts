import { messageOf, PolymerError } from "../errors.js";

const REFUSED =
  /out of memory|allocation fail|(not|failed to|unable to) (allocate|reserve)|failed to map segment|creating thread/i;

/** Words the system's refusal of memory, which is no fault of the file that was being worked on. */
export function outOfMemory(cause: unknown): PolymerError | undefined {
  if (cause instanceof PolymerError || !REFUSED.test(messageOf(cause))) return undefined;
  return new PolymerError(
    "limit",
    "The system has refused memory. If there is a limit on virtual memory (`ulimit -v`), lift it, or set " +
      "NODE_OPTIONS=--disable-wasm-trap-handler: WebAssembly reserves 10 GB of addresses, though it uses few of them.",
    { cause },
  );
}

/** Words the failure of a library to load. */
export function brokenInstallation(library: string, cause: unknown): PolymerError {
  const reason = messageOf(cause).split("\n")[0];
  return (
    outOfMemory(cause) ??
    new PolymerError(
      "config",
      `The installation is not whole: ${library} does not load (${reason}). Delete node_modules, and run \`npm install --include=optional\` on this machine.`,
      { cause },
    )
  );
}

/** For work that starts a WebAssembly module. */
export function startingModule<T>(library: string, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    throw brokenInstallation(library, cause);
  }
}
