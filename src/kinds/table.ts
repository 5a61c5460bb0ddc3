import { ATLAS } from "./atlas/atlas.js";
import type { SpriteKind } from "./kind.js";
import { MAP } from "./map/map.js";
import { SHEET, SYMBOLS } from "./plain.js";

export const SPRITE_KINDS: SpriteKind[] = [SHEET, SYMBOLS, ATLAS, MAP];
