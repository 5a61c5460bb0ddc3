import type { Sprite } from "../../compile/compile.js";
import { APP } from "../../compile/signature.js";
import { PolymerError } from "../../errors.js";
import { type OutputFile, pixelSize } from "../../model.js";
import { urlPart } from "../../support/escape.js";
import { fileName } from "../../support/paths.js";
import { listSome } from "../../support/words.js";
import { animationFields } from "../animations.js";
import { dataFile, frameRecord } from "./frame-record.js";
import { variantsOf } from "./variants.js";

/** One file for each page, density and format. The first page's lists the others. */
export function pixiFiles(sprite: Sprite): OutputFile[] {
  return variantsOf(sprite).flatMap(({ density, sheets, entries, pathFor }) =>
    sprite.pages.flatMap((page, at) => {
      const sources = sprite.sources.filter(({ frame }) => frame.page === at);
      const frames = sources.map((source) => {
        // PixiJS divides every other length by the scale, and not these.
        const [left, top, right, bottom] = source.override?.borders ?? [];
        return [
          source.name,
          { ...frameRecord(source, density), borders: source.override?.borders && { left, top, right, bottom } },
        ];
      });
      const { animations, durations } = animationFields(sources);
      const { width: w, height: h } = pixelSize(page, { density });
      // Pages that name each other can hang when they are loaded together.
      const others =
        at === 0 && sheets.length > 1
          ? sheets.slice(1).map((_, other) => urlPart(fileName(pathFor(other + 1))))
          : undefined;
      const image = urlPart(fileName(sheets[at].path as string));
      const meta = { app: APP, image, format: "RGBA8888", size: { w, h }, scale: density, related_multi_packs: others };
      const value = {
        frames: Object.fromEntries(frames),
        animations,
        ...(Object.keys(durations).length > 0 && { durations }),
        meta,
      };
      return (at === 0 ? entries : [pathFor(at)]).map((path) => dataFile(path, value));
    }),
  );
}

/** PixiJS keeps the frames of all atlases in one cache, by name. */
export function checkFramesDiffer(sprites: Sprite[]): void {
  const owners = new Map<string, string>();
  for (const { name: atlas, sources } of sprites) {
    const shared = sources.filter(({ name }) => owners.has(name)).map(({ name }) => name);
    if (shared.length > 0) {
      throw new PolymerError(
        "config",
        `The atlases "${owners.get(shared[0])}" and "${atlas}" both have ${listSome(
          shared.map((name) => `"${name}"`),
          3,
        )}, and PixiJS would show one in place of the other. ` +
          "Rename the files, or add rename: ({ sprite, name }) => `${sprite}/${name}`.",
      );
    }
    for (const { name } of sources) owners.set(name, atlas);
  }
}
