// An edit leaves most bands of a large sheet as they were, and most tiles of the others.
import { constants, inflateRawSync } from "node:zlib";
import type { Memo } from "../../model.js";
import { pixelHash } from "../../pixels/bitmap.js";
import { type Canvas, type Scanlines, scanlinesOf } from "../../pixels/canvas.js";
import { valueHash } from "../../support/hash.js";
import { asBuffer } from "../../support/text.js";

/** A band's deflate blocks in base64, and the hash of each tile's pixels. */
interface Kept {
  blocks: string;
  hashes: string[];
}

/** What the last build made of the band that had the same tiles in the same places. */
export class KeptBand {
  readonly #band: Canvas;
  readonly #colours: Int32Array | undefined;
  readonly #memo: Memo;
  readonly #key: string;
  readonly #hashes: string[];
  readonly #kept: Kept | undefined;

  /** `settings` is all else that its blocks depend on, and its place among the bands. */
  constructor(band: Canvas, colours: Int32Array | undefined, settings: unknown, memo: Memo) {
    const { width, height, tiles, extrude } = band;
    const places = tiles.map(
      ({ bitmap, x, y, repeat, isRamp }) => `${x} ${y} ${repeat} ${isRamp} ${bitmap.width} ${bitmap.height}`,
    );
    this.#band = band;
    this.#colours = colours;
    this.#memo = memo;
    this.#key = valueHash(["band", settings, colours?.join(), width, height, extrude, places.join()]);
    this.#hashes = tiles.map(({ bitmap }) => pixelHash(bitmap));
    this.#kept = memo.get(this.#key) as Kept | undefined;
  }

  /** Its blocks, if no tile has changed. */
  get blocks(): Uint8Array | undefined {
    const kept = this.#kept;
    return kept?.hashes.every((hash, at) => hash === this.#hashes[at]) ? Buffer.from(kept.blocks, "base64") : undefined;
  }

  keep(blocks: Uint8Array): void {
    this.#memo.set(this.#key, { blocks: asBuffer(blocks).toString("base64"), hashes: this.#hashes } satisfies Kept);
  }

  /** The kept rows with the changed tiles drawn again, so that no other tile has to be decoded. They must have no filter. */
  patchedRows(): Scanlines | undefined {
    const { width, height, tiles, extrude = 0 } = this.#band;
    const colours = this.#colours;
    // The changed tiles are drawn on a clear band.
    if (!this.#kept || tiles.some(({ repeat }) => repeat) || (colours && !colours.includes(0))) return undefined;
    const { blocks, hashes } = this.#kept;
    const rows = inflateRawSync(Buffer.from(blocks, "base64").subarray(0, -4), { finishFlush: constants.Z_SYNC_FLUSH });

    const changed = tiles.filter((_tile, at) => hashes[at] !== this.#hashes[at]);
    const fresh = scanlinesOf({ ...this.#band, tiles: changed }, colours).rows;
    const bytesPerPixel = colours ? 1 : 4;
    const offsetOf = (x: number, y: number): number => y * (width * bytesPerPixel + 1) + 1 + x * bytesPerPixel;
    for (const { bitmap, x, y } of changed) {
      const [left, right] = [Math.max(0, x - extrude), Math.min(width, x + bitmap.width + extrude)];
      for (let row = Math.max(0, y - extrude); row < Math.min(height, y + bitmap.height + extrude); row++)
        rows.set(fresh.subarray(offsetOf(left, row), offsetOf(right, row)), offsetOf(left, row));
    }
    return { width, height, colours, rows };
  }
}
