import { isDataOf } from "../../compile/sheet-names.js";
import { defineOutput } from "../output.js";
import { phaserFiles, sharedAnimations } from "./phaser.js";
import { checkFramesDiffer, pixiFiles } from "./pixi.js";

/** The data that a game engine reads beside an atlas's sheets. */
export const ATLAS_OUTPUT = defineOutput({
  writesUnsigned: (path, _settings, rules) =>
    rules.some(({ target, options }) => options.atlas && isDataOf(target, path)),
  emit(sprites, { warn }) {
    const [pixi, phaser] = ["pixi", "phaser"].map((engine) =>
      sprites.filter(({ options }) => options.atlas?.engine === engine),
    );
    checkFramesDiffer(pixi);
    sharedAnimations(phaser).forEach(warn);
    return [...pixi.flatMap(pixiFiles), ...phaser.flatMap(phaserFiles)];
  },
});
