import type { Sprite } from "../../../compile/compile.js";
import type { OutputFile } from "../../../model.js";

/** What an atlas has to know of the engine that will load it. */
export interface GameEngine {
  /** What messages call it. */
  label: string;
  /** It draws rotated frames wrongly. */
  cannotRotate?: true;
  /** It cannot choose among densities. */
  hasOneDensity?: true;
  /** It looks for the frames of an animation on one page only. */
  needsAnimationsOnOnePage?: true;
  /** The data files for all of a project's atlases for this engine. */
  emit(atlases: Sprite[], warn: (message: string) => void): OutputFile[];
}
