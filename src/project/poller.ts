// A watch is tied to a folder, and not to its path. So it hears nothing when a package manager swaps a folder
// further up, or moves a link. Looking at a few paths now and then finds those changes.
import { statSync } from "node:fs";

/** Shorter notices an upgrade sooner, and wakes the process more. */
const INTERVAL_MS = 1000;

export class Poller {
  readonly #states = new Map<string, string>();
  readonly #timer: NodeJS.Timeout;

  constructor(onChange: () => void) {
    this.#timer = setInterval(() => this.refresh() && onChange(), INTERVAL_MS).unref();
  }

  /** Follows this absolute path too, from how it is now. */
  add(path: string): void {
    if (!this.#states.has(path)) this.#states.set(path, stateOf(path));
  }

  keepOnly(paths: Set<string>): void {
    for (const path of this.#states.keys()) if (!paths.has(path)) this.#states.delete(path);
  }

  /** Takes every path as it is now, and says whether any had changed. */
  refresh(): boolean {
    let hasChanged = false;
    for (const [path, before] of this.#states) {
      const now = stateOf(path);
      hasChanged ||= now !== before;
      this.#states.set(path, now);
    }
    return hasChanged;
  }

  close(): void {
    clearInterval(this.#timer);
  }
}

/** Of a folder, only which one it is: a watch tells what happens inside. */
function stateOf(path: string): string {
  try {
    const stats = statSync(path);
    return `${stats.dev} ${stats.ino} ${stats.isDirectory() ? "" : `${stats.size} ${stats.ctimeMs}`}`;
  } catch {
    return "";
  }
}
