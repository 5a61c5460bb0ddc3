import { crc32, deflateSync } from "node:zlib";
import sharp from "sharp";

export const [RED, GREEN, BLUE, YELLOW] = [
  [220, 30, 40],
  [20, 170, 60],
  [30, 70, 230],
  [250, 210, 20],
];
/** The background of every test page. */
export const PAGE = [0x8a, 0x9a, 0xa8];

export function chunk(type, data) {
  const body = Buffer.concat([Buffer.from(type, "latin1"), Buffer.from(data)]);
  return Buffer.concat([uint32(body.length - 4), body, uint32(crc32(body))]);
}

export function uint32(...values) {
  return Buffer.from(values.flatMap((value) => [value >>> 24, value >>> 16, value >>> 8, value]));
}

/** A PNG from rows that already start with their filter bytes. */
export function rawPng({ width, height, depth = 8, type = 6, rows, chunks = [] }) {
  const header = chunk("IHDR", [...uint32(width, height), depth, type, 0, 0, 0]);
  return Buffer.concat([
    Buffer.from("\x89PNG\r\n\x1a\n", "latin1"),
    header,
    ...chunks,
    chunk("IDAT", deflateSync(rows)),
    chunk("IEND", []),
  ]);
}

/** `paint` is a colour, or a function from x and y to one. */
export function png(width, height, paint = RED, chunks = []) {
  const stride = width * 4 + 1;
  const rows = Buffer.alloc(stride * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const [red, green, blue, alpha = 255] = typeof paint === "function" ? paint(x, y) : paint;
      rows.set([red, green, blue, alpha], y * stride + 1 + x * 4);
    }
  }
  return rawPng({ width, height, rows, chunks });
}

/** The same numbers from 0 to 1 for the same seed. */
export function random(seed) {
  let state = seed * 2_654_435_761 + 1;
  return () => (state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0) / 2 ** 32;
}

export function noise(width, height, seed = 1) {
  const next = random(seed);
  return png(width, height, () => [next() * 256, next() * 256, next() * 256]);
}

export const svg = (body, attributes = 'viewBox="0 0 16 16"') =>
  `<svg xmlns="http://www.w3.org/2000/svg" ${attributes}>${body}</svg>`;

export const square = (colour) => svg(`<path d="M0 0h16v16H0z" fill="rgb(${colour})"/>`);

export async function decode(file) {
  const { data, info } = await sharp(file)
    .toColourspace("srgb")
    .ensureAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true });
  const at = (x, y) => [...data.subarray((y * info.width + x) * 4, (y * info.width + x + 1) * 4)];
  return { data, width: info.width, height: info.height, at };
}

/** The colour at a point of a source, in the first sheet that `pack` made. */
export async function colourOf({ sheets, frames }, name, x = 0, y = 0) {
  const frame = frames[name];
  return (await decode(sheets.find(({ page }) => page === frame.page).data)).at(frame.x + x, frame.y + y);
}
