import type { Sprite } from "../../../compile/compile.js";
import { APP } from "../../../compile/signed-json.js";
import { PolymerError } from "../../../errors.js";
import { type OutputFile, pixelSize, type PlacedSource } from "../../../model.js";
import { urlPart } from "../../../support/escape.js";
import { fileName } from "../../../support/paths.js";
import { listSome } from "../../../support/words.js";
import { animationFields } from "../../../outputs/animations.js";
import { dataFile, frameRecord } from "./frame-record.js";
import type { GameEngine } from "./game-engine.js";
import { type AtlasVariant, variantsOf } from "./variants.js";

export const PIXI: GameEngine = {
  label: "PixiJS",
  needsAnimationsOnOnePage: true,
  emit(atlases, warn) {
    for (const { name, data } of atlases.filter((atlas) => /\{.*\}/.test(fileName(atlas.data as string))))
      warn(
        `PixiJS expands the braces in ${data}, and so cannot load the atlas "${name}". Give it a target without them.`,
      );
    checkFramesDiffer(atlases);
    return atlases.flatMap(pixiFiles);
  },
};

/** One file for each page, density and format. */
function pixiFiles(atlas: Sprite): OutputFile[] {
  return variantsOf(atlas).flatMap((variant) =>
    atlas.pages.flatMap((_page, at) => {
      const paths = at === 0 ? variant.entries : [variant.pathFor(at)];
      const value = pageData(atlas, variant, at);
      return paths.map((path) => dataFile(path, value, "frame"));
    }),
  );
}

function pageData(atlas: Sprite, { density, sheets, pathFor }: AtlasVariant, page: number): object {
  const sources = atlas.sources.filter(({ frame }) => frame.page === page);
  const frames = sources.map((source) => [
    source.name,
    { ...frameRecord(source, density), borders: bordersOf(source) },
  ]);
  const { animations, durations } = animationFields(sources);
  const { width, height } = pixelSize(atlas.pages[page], { density });
  // Only the first page names the others: pages that name each other can hang when they are loaded together.
  const others = page === 0 ? sheets.slice(1).map((_, other) => urlPart(fileName(pathFor(other + 1)))) : [];
  return {
    frames: Object.fromEntries(frames),
    animations,
    durations: Object.keys(durations).length > 0 ? durations : undefined,
    meta: {
      app: APP,
      image: urlPart(fileName(sheets[page].path as string)),
      format: "RGBA8888",
      size: { w: width, h: height },
      scale: density,
      related_multi_packs: others.length > 0 ? others : undefined,
    },
  };
}

/** These stay in CSS pixels: PixiJS divides every other length by the scale, and not these. */
function bordersOf({ override }: PlacedSource): object | undefined {
  if (!override?.borders) return undefined;
  const [left, top, right, bottom] = override.borders;
  return { left, top, right, bottom };
}

/** PixiJS keeps the frames of all atlases in one cache, by name. */
function checkFramesDiffer(sprites: Sprite[]): void {
  const owners = new Map<string, string>();
  for (const { name: atlas, sources } of sprites) {
    const shared = sources.filter(({ name }) => owners.has(name)).map(({ name }) => name);
    if (shared.length > 0) {
      const names = shared.map((name) => `"${name}"`);
      throw new PolymerError(
        "config",
        `The atlases "${owners.get(shared[0])}" and "${atlas}" both have ${listSome(names, 3)}, ` +
          "and PixiJS would show one in place of the other. " +
          "Rename the files, or give the atlas() rule the option rename: ({ sprite, name }) => `${sprite}/${name}`.",
      );
    }
    for (const { name } of sources) owners.set(name, atlas);
  }
}
