import { defineOutput } from "../output.js";
import { phaserFiles } from "./phaser.js";
import { checkFramesDiffer, pixiFiles } from "./pixi.js";

/** The data that a game engine reads beside an atlas's sheets. */
export const ATLAS_OUTPUT = defineOutput({
  name: "atlas data",
  emit(sprites) {
    const [pixi, phaser] = ["pixi", "phaser"].map((engine) =>
      sprites.filter(({ options }) => options.atlas?.engine === engine),
    );
    checkFramesDiffer(pixi);
    return [...pixi.flatMap(pixiFiles), ...phaser.flatMap(phaserFiles)];
  },
});
