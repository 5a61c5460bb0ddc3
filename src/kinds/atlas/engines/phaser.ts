import type { Sprite } from "../../../compile/compile.js";
import { APP } from "../../../compile/signed-json.js";
import { PolymerError } from "../../../errors.js";
import { type OutputFile, pixelSize, type PlacedSource } from "../../../model.js";
import { urlPart } from "../../../support/escape.js";
import { groupBy } from "../../../support/order.js";
import { listSome } from "../../../support/words.js";
import { fileName, splitExtension } from "../../../support/paths.js";
import { animationsOf } from "../../../outputs/animations.js";
import { dataFile, frameRecord } from "./frame-record.js";
import type { GameEngine } from "./game-engine.js";
import { variantsOf } from "./variants.js";

/** Phaser's own default, for an animation that came with no timing. */
const FRAME_RATE = 24;

export const PHASER: GameEngine = {
  label: "Phaser",
  cannotRotate: true,
  hasOneDensity: true,
  emit(atlases, warn) {
    for (const warning of sharedAnimations(atlases)) warn(warning);
    return atlases.flatMap(phaserFiles);
  },
};

/** A multi-atlas for each format, and the animations, which Phaser reads from a file of their own. */
function phaserFiles(sprite: Sprite): OutputFile[] {
  const reserved = sprite.sources.find(({ name }) => name === "__BASE");
  if (reserved)
    throw new PolymerError(
      "source",
      `${reserved.files[0].path} would be named __BASE, which Phaser keeps for itself. Rename it.`,
    );

  const atlases = variantsOf(sprite).flatMap(({ density, sheets, entries }) => {
    const textures = sprite.pages.map((page, at) => {
      const { width: w, height: h } = pixelSize(page, { density });
      const frames = sprite.sources
        .filter(({ frame }) => frame.page === at)
        .map((source) => ({
          filename: source.name,
          ...frameRecord(source, density),
          scale9Borders: centreOf(source, density),
        }));
      return {
        image: urlPart(fileName(sheets[at].path as string)),
        format: "RGBA8888",
        size: { w, h },
        scale: density,
        frames,
      };
    });
    return entries.map((path) => dataFile(path, { textures, meta: { app: APP } }, "filename"));
  });
  const anims = animationsOf(sprite.sources).map(([key, frames]) => ({
    key,
    type: "frame",
    frames: frames.map(({ name, duration }) => ({ key: sprite.name, frame: name, duration })),
    frameRate: FRAME_RATE,
    repeat: -1,
  }));
  return [...atlases, dataFile(`${splitExtension(sprite.data as string)[0]}.anims.json`, { anims, app: APP }, "key")];
}

/** A warning for each name that several atlases give an animation. A game may never load them together. */
function sharedAnimations(sprites: Sprite[]): string[] {
  const all = sprites.flatMap(({ name, sources }) => animationsOf(sources).map(([key]) => ({ key, name })));
  return [...groupBy(all, ({ key }) => key)]
    .filter(([, owners]) => owners.length > 1)
    .map(
      ([key, owners]) =>
        `The atlases ${listSome(owners.map(({ name }) => `"${name}"`))} each have an animation "${key}", and Phaser keeps only the first that it loads. ` +
        "Rename the files, or give the atlas() rule the option rename: ({ sprite, name }) => `${sprite}/${name}`.",
    );
}

/** Phaser wants the rectangle between the borders. */
function centreOf({ frame, override }: PlacedSource, density: number): object | undefined {
  if (!override?.borders) return undefined;
  const [x, y, right, bottom] = override.borders.map((border) => Math.round(border * density));
  const { width, height } = pixelSize(frame, { density });
  return { x, y, w: width - x - right, h: height - y - bottom };
}
