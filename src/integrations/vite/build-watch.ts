import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { SpriteBuilder } from "../../compat/sass-bridge/sprite-builder.js";
import type { OpenProject, Watching } from "../../index.js";
import { follow, type Following } from "../follow.js";

export interface BuildWatch extends Watching {
  /** A file that changes whenever the bundle has to be made again. */
  signal: string;
  following: Following | undefined;
}

/**
 * For `vite build --watch`. A bundler watches files, and cannot be told of an icon that is yet to come. So Polymer
 * watches as it always does, and the bundler watches one file of ours.
 */
export async function watchForBuilds(
  project: OpenProject | undefined,
  builder: SpriteBuilder | undefined,
  onError: (error: Error) => void,
): Promise<BuildWatch> {
  const folder = mkdtempSync(join(tmpdir(), "polymer-watch-"));
  const signal = join(folder, "changed");
  let changes = 0;
  const touch = (): void => writeFileSync(signal, String(changes++));
  const following = project && (await follow(project, touch));
  const images = builder?.watch(async () => touch(), onError);
  touch();
  return {
    signal,
    following,
    async close() {
      await Promise.all([following?.close(), images?.close()]);
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
