// Writes small Aseprite files.
import { deflateSync } from "node:zlib";

const sized =
  (bytes, write) =>
  (...values) =>
    Buffer.concat(
      values.map((value) => {
        const field = Buffer.alloc(bytes);
        field[value < 0 ? `writeInt${write}` : `writeUInt${write}`](value);
        return field;
      }),
    );
const [byte, word, dword] = [sized(1, "8"), sized(2, "16LE"), sized(4, "32LE")];
const gap = (length) => Buffer.alloc(length);
const text = (words) => Buffer.concat([word(Buffer.byteLength(words)), Buffer.from(words)]);
const withLength = (...parts) => Buffer.concat([dword(Buffer.concat(parts).length + 4), ...parts]);
const chunk = (type, ...parts) => withLength(word(type), ...parts);
const packed = (pixels) => deflateSync(Buffer.from(pixels.flat()));

export const [HIDDEN, VISIBLE, REFERENCE] = [0, 1, 65];

export const layer = ({ flags = VISIBLE, type = 0, level = 0, mode = 0, opacity = 255 } = {}) =>
  chunk(
    0x2004,
    word(flags, type, level, 0, 0, mode),
    byte(opacity),
    gap(3),
    text("layer"),
    type === 2 ? dword(0) : gap(0),
  );

const celHead = ({ on = 0, x = 0, y = 0, opacity = 255, z = 0 }, type) =>
  Buffer.concat([word(on, x, y), byte(opacity), word(type, z), gap(5)]);

/** `pixels` is a list of them, each a list of bytes or one index. */
export const cel = (width, pixels, place = {}) =>
  chunk(0x2005, celHead(place, 2), word(width, pixels.length / width), packed(pixels));
export const linkedCel = (frame, place = {}) => chunk(0x2005, celHead(place, 1), word(frame));

export const [FLIP_X, FLIP_Y, FLIP_DIAGONAL] = [2 ** 31, 2 ** 30, 2 ** 29];
export const tileCel = (width, tiles, place = {}) =>
  chunk(
    0x2005,
    celHead(place, 3),
    word(width, tiles.length / width, 32),
    dword(FLIP_DIAGONAL - 1, FLIP_X, FLIP_Y, FLIP_DIAGONAL),
    gap(10),
    deflateSync(dword(...tiles)),
  );

export function tileset(side, pixels) {
  const data = packed(pixels);
  return chunk(
    0x2023,
    dword(0, 6, pixels.length / side ** 2),
    word(side, side, 1),
    gap(14),
    text("tiles"),
    dword(data.length),
    data,
  );
}

export const palette = (first, colours) =>
  chunk(
    0x2019,
    dword(256, first, first + colours.length - 1),
    gap(8),
    ...colours.map((colour) => Buffer.concat([word(0), byte(...colour)])),
  );

/** Each is `[name, from, to, direction]`. */
export const tags = (...all) =>
  chunk(
    0x2018,
    word(all.length),
    gap(8),
    ...all.map(([name, from, to, direction]) => Buffer.concat([word(from, to), byte(direction), gap(12), text(name)])),
  );

export const slice = (box, centre, pivot) =>
  chunk(0x2022, dword(1, 3, 0), text("slice"), dword(0, ...box, ...centre, ...pivot));

/** Each frame is `[milliseconds, …chunks]`. */
export function aseprite(width, height, frames, { depth = 32, flags = 1 } = {}) {
  const header = Buffer.concat([word(0xa5e0, frames.length, width, height, depth), dword(flags)], 124);
  return withLength(
    header,
    ...frames.map(([duration, ...chunks]) => withLength(word(0xf1fa, chunks.length, duration), gap(6), ...chunks)),
  );
}
