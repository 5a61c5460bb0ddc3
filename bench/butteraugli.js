import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { emptyFolder } from "./measure.js";

const GAP = 2;
/** White, and a dark grey. */
const BACKDROPS = [255, 34];

/** The larger 3-norm of two contact sheets. Every tool's frames get the same places, whatever its own layout. */
export function butteraugli(unsorted) {
  const pairs = unsorted.toSorted((a, b) => b.source.height - a.source.height || (a.file < b.file ? -1 : 1));
  if (pairs.every(({ source, frame }) => source.data.equals(frame.data))) return 0;
  const sheet = shelve(pairs.map(({ source }) => source));
  const folder = emptyFolder("butteraugli");
  const scores = BACKDROPS.map((backdrop) => {
    const files = ["source", "frame"].map((side) => {
      const file = join(folder, `${side}.ppm`);
      const images = pairs.map((pair) => pair[side]);
      writeFileSync(file, contactSheet(sheet, images, backdrop));
      return file;
    });
    return Number(
      /3-norm: (\S+)/.exec(execFileSync("butteraugli_main", files, { encoding: "utf8", stdio: "pipe" }))[1],
    );
  });
  return Math.max(...scores);
}

/** Rows of images, tallest first, in a square. */
function shelve(images) {
  const area = images.reduce((sum, image) => sum + (image.width + GAP) * (image.height + GAP), 0);
  const width = Math.max(Math.ceil(Math.sqrt(area)), ...images.map((image) => image.width + GAP));
  const places = [];
  let [x, y, height] = [0, 0, images[0].height];
  for (const image of images) {
    if (x + image.width > width) [x, y, height] = [0, height + GAP, height + GAP + image.height];
    places.push({ x, y });
    x += image.width + GAP;
  }
  return { width, height, places };
}

function contactSheet({ width, height, places }, images, backdrop) {
  const pixels = Buffer.alloc(width * height * 3, backdrop);
  images.forEach(({ data, width: own }, image) => {
    for (let at = 0; at < data.length / 4; at++) {
      const to = ((places[image].y + Math.floor(at / own)) * width + places[image].x + (at % own)) * 3;
      for (let channel = 0; channel < 3; channel++)
        pixels[to + channel] = backdrop + ((data[at * 4 + channel] - backdrop) * data[at * 4 + 3]) / 255;
    }
  });
  return Buffer.concat([Buffer.from(`P6\n${width} ${height}\n255\n`), pixels]);
}
