// After an edit, an atlas needs only the size and the hash of most of its pictures. Those are kept, and a picture's file
// is read again only if its pixels are asked for. That has to happen at once, so this is for plain PNG files alone.
import { decodeIfPlain, isPlainPng } from "../../formats/source/open-png.js";
import { type Memo, type Size, type Source, type SourceFile, type Trim, wholePixels } from "../../model.js";
import type { PipelinePlan } from "../../pipeline.js";
import { crop, filledOut, lazyBitmap, pixelHash } from "../../pixels/bitmap.js";
import type { Picture } from "../../pixels/picture.js";
import { StaleMemo } from "../../support/memo.js";
import { atlasSettings } from "./atlas-options.js";

/** A picture once it is trimmed. */
interface Known extends Size {
  trim?: Trim;
  /** Of its bitmap at each density. */
  hashes: string[];
}

export class KnownPictures {
  readonly #plan: PipelinePlan;
  readonly #densities: number[];
  readonly #memo: Memo | undefined;

  constructor(plan: PipelinePlan, densities: number[], memo: Memo | undefined) {
    this.#plan = plan;
    this.#densities = densities;
    this.#memo = memo;
  }

  /** The source's trimmed picture, if an earlier build kept it. */
  recall(source: Source): Picture | undefined {
    const key = this.#keyOf(source);
    const known = key === undefined ? undefined : (this.#memo?.get(key) as Known | undefined);
    if (!known) return undefined;
    this.#memo?.set(key as string, known);

    const { width, height, trim, hashes } = known;
    const bitmaps = this.#densities.map((density, at) => {
      const size = wholePixels(known, density);
      return lazyBitmap(size, hashes[at], () => {
        const whole = decodeIfPlain((fileAt(source, density) as SourceFile).read());
        const { x = 0, y = 0 } = trim?.offset ?? {};
        const sourceSize = wholePixels(trim?.sourceSize ?? known, density);
        const bitmap =
          whole && crop(filledOut(whole, sourceSize), Math.round(x * density), Math.round(y * density), size);
        if (!bitmap || pixelHash(bitmap) !== hashes[at]) throw new StaleMemo();
        return bitmap.data;
      });
    });
    const { name, override } = source;
    return { name, override, width, height, trim, bitmaps, isExact: override?.isExact };
  }

  keep(source: Source, { width, height, trim, bitmaps }: Picture): void {
    const key = this.#keyOf(source);
    if (key === undefined || !source.files.every((file) => isPlainPng(file.read()))) return;
    this.#memo?.set(key, { width, height, trim, hashes: bitmaps.map(pixelHash) } satisfies Known);
  }

  /** Undefined for a source that is scaled or animated by a plugin, and so is more than its files' pixels. */
  #keyOf(source: Source): string | undefined {
    const { options } = this.#plan;
    const isScaled = (source.override?.size ?? options.size) || this.#densities.some((one) => !fileAt(source, one));
    if (!this.#memo || isScaled || source.override?.grid || source.files.some(({ frames }) => frames)) return undefined;
    if (atlasSettings(options).bleed === "keep") return undefined;
    const files = source.files.map((file) => `${file.density} ${file.hash()}`);
    return `picture ${this.#densities} ${atlasSettings(options).mipmaps} ${isToBeTrimmed(source, this.#plan)} ${files}`;
  }
}

/** A nine-slice is never trimmed, nor is a tile. */
export function isToBeTrimmed({ override }: Pick<Source, "override">, { options }: PipelinePlan): boolean {
  const { trim, layout } = atlasSettings(options);
  return (override?.trim ?? trim) && !override?.borders && layout !== "grid";
}

function fileAt({ files }: Source, density: number): SourceFile | undefined {
  return files.find((file) => file.density === density);
}
