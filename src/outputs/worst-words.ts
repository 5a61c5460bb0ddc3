// How the build line and the preview describe the worst source.
import { type Change, DEFAULT_MAX_SHIFT, type Worst } from "../model.js";

/** A sheet that an older release built, and that has not been rebuilt, may have only `quality`. */
type Recorded = Partial<Worst> & Pick<Worst, "quality">;

/** A shift of this much can just be seen, side by side. */
const JUST_SEEN = 1;
/** From this many dB, a loss is hard to find. */
const HARD_TO_FIND = 30;

const WORDS: Record<Change, { slight: string; plain: string }> = {
  colour: { slight: "a slight change of colour", plain: "a visible change of colour" },
  bands: { slight: "faint bands in the shading", plain: "visible bands in the shading" },
  edges: { slight: "slightly rougher edges", plain: "visibly rougher edges" },
};

/** Such as "faint bands in the shading". */
export function changeInWords({ quality, sourceQuality = quality, shift, change = "colour" }: Recorded): string {
  if (shift === undefined) return "some pixels changed";
  if (shift <= JUST_SEEN && sourceQuality >= HARD_TO_FIND) return "no visible change";
  return shift <= DEFAULT_MAX_SHIFT ? WORDS[change].slight : WORDS[change].plain;
}

/** "28.1 dB, shift 2.4". Each is rounded against the sheet, so that the figure shown always holds. */
export function figuresOf({ quality, sourceQuality = quality, shift }: Recorded): string {
  const decibels = `${(Math.floor(sourceQuality * 10) / 10).toFixed(1)} dB`;
  return shift === undefined ? decibels : `${decibels}, shift ${(Math.ceil(shift * 10 - 1e-9) / 10).toFixed(1)}`;
}
