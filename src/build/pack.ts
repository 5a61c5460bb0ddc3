import type { ImageOptions } from "../config/options.js";
import { IMAGE_ENTRIES } from "../config/schemas.js";
import { hurried, overridesOf, sheetOptionsOf } from "../config/sheet-options.js";
import { BOOLEAN, isRecord, oneOf, options as optionsSchema, validate } from "../config/validate.js";
import { PolymerError } from "../errors.js";
import type { EncodedSheet, Format, Frame, Size } from "../model.js";
import { nameSources } from "../sources/names.js";
import { checkOverrideNames } from "../sources/plan.js";
import { asBuffer } from "../support/text.js";
import { draw, fileInMemory } from "./draw.js";
import { notesOn } from "./notes.js";

/** Image files in memory, by name. A name may end in `@2x`. */
export type Images = Record<string, Uint8Array> | Map<string, Uint8Array> | { name: string; data: Uint8Array }[];

export interface PackOptions extends ImageOptions {
  /** Default `"png"`. */
  format?: Format;
  /** Skip optimising. */
  fast?: boolean;
}

/** Its size is in its own pixels. */
export interface PackedSheet extends EncodedSheet, Size {
  page: number;
  data: Buffer;
}

export interface PackResult {
  /** By page, then by density, with the format asked for before its alternates. */
  sheets: PackedSheet[];
  /** In CSS pixels, as the frames are. */
  pages: Size[];
  frames: Record<string, Frame>;
  warnings: string[];
  /** What 8-bit would have saved where it was turned down, and the alternates that were not smaller. */
  notes: string[];
}

const PACK_SCHEMA = optionsSchema<PackOptions>({
  ...IMAGE_ENTRIES,
  format: oneOf(["png", "webp", "avif", "jpg", "svg"]),
  fast: BOOLEAN,
});

export async function pack(images: Images, given: PackOptions = {}): Promise<PackResult> {
  const options = validate(PACK_SCHEMA, given, { origin: "pack()" });
  const sheet = sheetOptionsOf(options, options.format ?? "png");
  const entries = entriesOf(images);
  const contents = new Map(entries);
  const overrides = overridesOf(options.overrides, sheet.layout);
  const sources = nameSources(
    "images",
    entries.map(([name]) => ({ path: name, stem: name })),
    { states: false, densities: sheet.densities },
  );
  checkOverrideNames(
    overrides,
    sources.map(({ name }) => name),
  );
  const inputs = sources.map(({ name, files }) => ({
    name,
    override: overrides.get(name),
    files: files.map(({ path, density }) => fileInMemory(path, contents.get(path) as Uint8Array, density)),
  }));

  const { pages, placements, warnings, ...remarks } = await draw({
    name: "images",
    inputs,
    sheet: options.fast ? hurried(sheet) : sheet,
    prefix: options.prefix ?? "",
  });
  const sheets = pages.flatMap(({ width, height, sheets: own }, page) =>
    own.map((one) => ({
      ...one,
      page,
      data: asBuffer(one.data),
      width: Math.round(width * one.density),
      height: Math.round(height * one.density),
    })),
  );
  const frames = Object.fromEntries(inputs.map(({ name }, at) => [name, placements[at].frame]));
  const notes = notesOn([{ name: "images", ...remarks }]);
  return { sheets, pages: pages.map(({ width, height }) => ({ width, height })), frames, warnings, notes };
}

function entriesOf(images: Images): [name: string, data: Uint8Array][] {
  let entries: [unknown, unknown][] = [];
  if (Array.isArray(images)) entries = images.map((image) => [image?.name, image?.data]);
  else if (isRecord(images)) entries = images instanceof Map ? [...images] : Object.entries(images);
  const bad = entries.find(([name, data]) => typeof name !== "string" || name === "" || !(data instanceof Uint8Array));
  if (entries.length > 0 && !bad) return entries as [string, Uint8Array][];
  const fault = bad ? `the image "${bad[0]}" needs a name and the bytes of a file` : "there are no images";
  throw new PolymerError("usage", `pack(): ${fault}. Pass { name: buffer, … }, a Map, or [{ name, data }, …].`);
}
