// An edit leaves most bands of a large sheet as they were, and most tiles of the others.
import { constants, inflateRawSync } from "node:zlib";
import type { Memo } from "../../model.js";
import { pixelHash } from "../../pixels/bitmap.js";
import { type Canvas, type Scanlines, scanlinesOf } from "../../pixels/canvas.js";
import { valueHash } from "../../support/hash.js";
import { asBuffer } from "../../support/text.js";
import { rampStrips } from "./filters.js";

/** The rectangle that a tile covers with its extrusion, and a text that is equal only for equal pixels there. */
type Patch = [left: number, top: number, right: number, bottom: number, content: string];

interface Kept {
  /** The band's deflate blocks, in base64. */
  blocks: string;
  patches: Patch[];
  /** Its rows have no filter, and no tile repeats. */
  isPlain: boolean;
}

/** What the last build made of the band that lay in the same place. */
export class KeptBand {
  readonly #band: Canvas;
  readonly #colours: Int32Array | undefined;
  readonly #memo: Memo;
  readonly #key: string;
  readonly #patches: Patch[];
  readonly #isPlain: boolean;
  readonly #kept: Kept | undefined;

  /** `settings` is all else that its blocks depend on, and its place among the bands. */
  constructor(band: Canvas, colours: Int32Array | undefined, settings: unknown, memo: Memo) {
    const { width, height, tiles, extrude = 0 } = band;
    this.#band = band;
    this.#colours = colours;
    this.#memo = memo;
    this.#key = valueHash(["band", settings, colours?.join(), width, height, extrude]);
    this.#patches = tiles.map(({ bitmap, x, y, repeat, isRamp }) => {
      const content = `${repeat ?? ""} ${Number(isRamp)} ${pixelHash(bitmap)}`;
      return [x - extrude, y - extrude, x + bitmap.width + extrude, y + bitmap.height + extrude, content];
    });
    this.#isPlain = !tiles.some(({ repeat }) => repeat) && (colours !== undefined || rampStrips(band).length === 0);
    this.#kept = memo.get(this.#key) as Kept | undefined;
  }

  /** Its blocks, if no tile has changed. */
  get blocks(): Uint8Array | undefined {
    return this.#kept?.patches.join() === this.#patches.join() ? Buffer.from(this.#kept.blocks, "base64") : undefined;
  }

  keep(blocks: Uint8Array): void {
    const kept: Kept = { blocks: asBuffer(blocks).toString("base64"), patches: this.#patches, isPlain: this.#isPlain };
    this.#memo.set(this.#key, kept);
  }

  /** The kept rows with what has changed drawn again, so that few tiles have to be decoded. */
  patchedRows(): Scanlines | undefined {
    const { width, height, tiles } = this.#band;
    const [colours, kept] = [this.#colours, this.#kept];
    // The changed parts are drawn on a clear band.
    if (!kept?.isPlain || !this.#isPlain || (colours && !colours.includes(0))) return undefined;
    const changed = [...lacking(kept.patches, this.#patches), ...lacking(this.#patches, kept.patches)];
    if (changed.length > tiles.length) return undefined;

    const blocks = Buffer.from(kept.blocks, "base64").subarray(0, -4);
    const rows = inflateRawSync(blocks, { finishFlush: constants.Z_SYNC_FLUSH });
    const touched = tiles.filter((_tile, at) => changed.some((patch) => overlap(patch, this.#patches[at])));
    const fresh = scanlinesOf({ ...this.#band, tiles: touched }, colours).rows;
    const bytesPerPixel = colours ? 1 : 4;
    const offsetOf = (x: number, y: number): number =>
      y * (width * bytesPerPixel + 1) + 1 + Math.min(width, Math.max(0, x)) * bytesPerPixel;
    for (const [left, top, right, bottom] of changed) {
      for (let y = Math.max(0, top); y < Math.min(height, bottom); y++)
        rows.set(fresh.subarray(offsetOf(left, y), offsetOf(right, y)), offsetOf(left, y));
    }
    return { width, height, colours, rows };
  }
}

/** The patches that are not among the `others`. */
function lacking(patches: Patch[], others: Patch[]): Patch[] {
  const known = new Set(others.map(String));
  return patches.filter((patch) => !known.has(String(patch)));
}

function overlap([left, top, right, bottom]: Patch, other: Patch): boolean {
  return left < other[2] && other[0] < right && top < other[3] && other[1] < bottom;
}
