import { PolymerError } from "../../errors.js";
import { didYouMean, listSome } from "../../support/words.js";

export function noSuchImage(name: string, sprite: string, names: string[]): PolymerError {
  return new PolymerError(
    "usage",
    `There is no image "${name}" in the sprite map "${sprite}".${didYouMean(name, names) || ` It has ${listSome(names)}.`}`,
  );
}
