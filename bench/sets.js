import { cpSync, existsSync, lstatSync, mkdirSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";

export const BENCH = fileURLToPath(new URL(".", import.meta.url));
const installed = (path) => join(BENCH, "node_modules", path);

export const RASTER_SETS = {
  flags: installed("famfamfam-flags/dist/png"),
  silk: "/usr/share/icons/silk/16x16",
  coins: installed("cryptocurrency-icons/32/color"),
  emoji: installed("emoji-datasource-google/img/google/64"),
};

export const SVG_SETS = {
  "flag SVGs": installed("flag-icons/flags/4x3"),
  "file SVGs": installed("material-icon-theme/icons"),
  "glyph SVGs": installed("bootstrap-icons/icons"),
  "editor SVGs": "/usr/share/icons/Tango/scalable",
  "coin SVGs": installed("cryptocurrency-icons/svg/color"),
};

const BUBBLE = "/usr/share/games/frozen-bubble/gfx";

const OXYGEN = "/usr/share/icons/oxygen/base/128x128";
const SUPERTUX = "/usr/share/games/supertux2/images";
const EFFECT_OBJECTS = ["explosion", "lightmap_light", "coin", "bonus_block", "lantern", "torch", "candle"];
const EFFECT_FOLDERS = ["particles", "powerups", ...EFFECT_OBJECTS.map((name) => `objects/${name}`)];

/** Large art with gradients and soft alpha. Each fills a folder. */
export const SHADED_SETS = {
  "shaded icons": (to) => copyByPath(OXYGEN, to, (paths) => paths.filter((_, at) => at % 8 === 7)),
  effects: (to) =>
    copyByPath(SUPERTUX, to, (paths) =>
      paths.filter((path) => EFFECT_FOLDERS.some((one) => path.startsWith(`${one}/`))),
    ),
  "game screens": (to) => [BUBBLE, `${BUBBLE}/menu`].map((folder) => copySet(folder, to, /^[^/]*\.png$/)),
};

/** Each fills a folder. */
export const ATLAS_SETS = {
  penguins: (to) => copySet(`${BUBBLE}/pinguins`, to, /^(wait|win|loose)_p1_\d+\.png$/),
  "mixed sizes": stretchEmoji,
  "game screens": SHADED_SETS["game screens"],
  effects: SHADED_SETS.effects,
};

/** 400 emoji, each stretched to sides from 16 to 200 px, and most of them small. */
async function stretchEmoji(to) {
  const { default: sharp } = await import("sharp");
  let state = 1;
  const next = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  const side = () => 8 + Math.round(8 * 24 ** (next() * next()));
  mkdirSync(to, { recursive: true });
  const files = readdirSync(RASTER_SETS.emoji).toSorted();
  for (let at = 0; at < 400; at++)
    await sharp(join(RASTER_SETS.emoji, files[at * 9]))
      .resize(side(), side(), { fit: "fill" })
      .toFile(join(to, `${at}-emoji.png`));
}

export const MAKI = installed("@mapbox/maki/icons");

/** Copies a set's images to `to`, where a benchmark may edit them. */
export function copySet(from, to, pattern = /\.(png|svg)$/) {
  if (!existsSync(from)) throw new Error(`${from} is missing. See docs/benchmarks.md for what to install.`);
  mkdirSync(to, { recursive: true });
  for (const file of readdirSync(from, { recursive: true }).filter((name) => pattern.test(name))) {
    // In an icon theme's folders, a link is only another name for an icon.
    if (file === basename(file) || !lstatSync(join(from, file)).isSymbolicLink())
      cpSync(join(from, file), join(to, basename(file)), { dereference: true });
  }
  return to;
}

/** Copies the PNG files that `choose` picks from a sorted list of them. Each is named by its path, with dashes. */
function copyByPath(from, to, choose) {
  if (!existsSync(from)) throw new Error(`${from} is missing. See docs/benchmarks.md for what to install.`);
  mkdirSync(to, { recursive: true });
  const paths = readdirSync(from, { recursive: true }).filter(
    (path) => path.endsWith(".png") && lstatSync(join(from, path)).isFile(),
  );
  for (const path of choose(paths.toSorted())) cpSync(join(from, path), join(to, path.replaceAll("/", "-")));
}
