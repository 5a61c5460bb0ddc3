import { compile } from "../compile/compile.js";
import { notesOn } from "../compile/notes.js";
import { checksOf, type GivenOf, type TakenBy, takenBy } from "../config/option.js";
import { SPRITE_OPTIONS } from "../config/options.js";
import { fastPreset, maxSizeWarnings } from "../config/sheet-options.js";
import { optionsFor } from "../kinds/plain.js";
import { BOOLEAN, isRecord, oneOf, options as optionsCheck, validate } from "../config/validate.js";
import { PolymerError } from "../errors.js";
import { FORMAT_NAMES } from "../formats/sheet/table.js";
import { type Bytes, type EncodedSheet, type Format, type Frame, pixelSize, type Size } from "../model.js";
import { fileInMemory } from "../sources/memory.js";
import { checkOverridesUsed, planSprite } from "../sources/plan.js";
import { asBuffer } from "../support/text.js";

/** Image files in memory, by name. A name may end in `@2x`. */
export type Images = Record<string, Uint8Array> | Map<string, Uint8Array> | { name: string; data: Uint8Array }[];

export interface PackOptions extends GivenOf<TakenBy<typeof SPRITE_OPTIONS, "pack">> {
  /** Default `"png"`. */
  format?: Format;
  /** Skip optimising. */
  fast?: boolean;
}

/** Its size is in its own pixels. */
export interface PackedSheet extends EncodedSheet, Size {
  page: number;
  data: Bytes;
}

export interface PackResult {
  /** By page, then by density, with the format asked for before its alternates. */
  sheets: PackedSheet[];
  /** In CSS pixels, as the frames are. */
  pages: Size[];
  frames: Record<string, Frame>;
  /** With `svg.files`: the symbols that are also files of their own, by name. */
  symbolFiles?: Record<string, Bytes>;
  warnings: string[];
  /** What 8-bit or an alternate would save, and the alternates that were not smaller. */
  notes: string[];
}

const PACK_SCHEMA = optionsCheck<PackOptions>({
  ...checksOf(takenBy(SPRITE_OPTIONS, "pack")),
  format: oneOf(FORMAT_NAMES),
  fast: BOOLEAN,
});

export async function pack(images: Images, given: PackOptions = {}): Promise<PackResult> {
  const { format = "png", fast } = validate(PACK_SCHEMA, given, { origin: "pack()" });
  const options = optionsFor(format, { prefix: "", states: false }, given);
  const files = entriesOf(images).map(([name, data]) => ({ ...fileInMemory(name, data), stem: name }));
  const plan = planSprite("images", files, fast ? fastPreset(options) : options);
  checkOverridesUsed(options, [[plan.name, plan.sources.map(({ name }) => name)]]);

  const sprite = await compile(plan, { advises: true });
  const sheets = sprite.pages.flatMap((page, at) =>
    page.sheets.map(({ path: _path, dataUri: _dataUri, bytes: _bytes, hash: _hash, ...sheet }) => {
      return { ...sheet, page: at, data: asBuffer(sheet.data), ...pixelSize(page, sheet) };
    }),
  );
  const symbolFiles = sprite.symbolFiles?.map(({ source, data }) => [source, asBuffer(data)]);
  return {
    sheets,
    pages: sprite.pages.map(({ width, height }) => ({ width, height })),
    frames: Object.fromEntries(sprite.sources.map(({ name, frame }) => [name, frame])),
    ...(symbolFiles && { symbolFiles: Object.fromEntries(symbolFiles) }),
    warnings: [...maxSizeWarnings(plan.name, options), ...sprite.warnings],
    notes: notesOn([sprite]),
  };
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
