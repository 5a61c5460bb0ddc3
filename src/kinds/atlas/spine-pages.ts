import { posix } from "node:path";
import type { Sprite } from "../../compile/compile.js";
import { parsePattern } from "../../sources/files/pattern.js";
import type { SourceContext } from "../../sources/provider.js";
import { groupBy } from "../../support/order.js";

/** Warns of each source that is a page of a Spine atlas. Spine loads that file itself, so it is no use as a frame. */
export async function warnOfSpinePages({ name, sources }: Sprite, disk: SourceContext): Promise<void> {
  const paths = new Set(
    sources.flatMap(({ files }) => files.map(({ path }) => path)).filter((path) => disk.isInput(path)),
  );
  for (const [folder, own] of groupBy(paths, (path) => posix.dirname(path))) {
    const pattern = parsePattern(disk.root, "*.{atlas,atlas.txt}", folder);
    const described = (await disk.walk(pattern, "files")).filter(
      ({ path, kind }) => kind === "file" && pattern.matches(path),
    );
    for (const { path: description } of described) {
      const lines = new Set(
        disk
          .search(description)
          ?.split("\n")
          .map((line) => line.trim()),
      );
      for (const page of own.filter((path) => lines.has(posix.basename(path))))
        disk.warn(
          `${page} is a page of ${description}, and the atlas "${name}" packs it as a frame. Leave it out with the pattern "!${page}".`,
        );
    }
  }
}
