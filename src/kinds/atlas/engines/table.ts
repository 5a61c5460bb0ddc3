import { PHASER } from "./phaser.js";
import { PIXI } from "./pixi.js";

/** Each key is a value of an atlas's `engine` option. */
export const GAME_ENGINES = {
  pixi: PIXI,
  phaser: PHASER,
};

export type GameEngineName = keyof typeof GAME_ENGINES;
