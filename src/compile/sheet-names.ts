import { RASTER_FORMAT_NAMES } from "../formats/sheet/table.js";
import type { EncodedSheet, Format, Page, PlacedSource, Sheet, SymbolFile } from "../model.js";
import type { Plan } from "../sources/plan.js";
import { dataUri } from "../formats/data-uri.js";
import { escapeRegExp } from "../support/escape.js";
import { contentHash, valueHash } from "../support/hash.js";
import { splitExtension } from "../support/paths.js";
import { signed } from "./signature.js";

/** How many hex digits `:hash` stands for. */
export const HASH_LENGTH = 10;

/** What sets a sheet apart from its sprite's first. */
export interface Variant {
  page: number;
  /** Undefined for the lowest density. */
  density?: number;
  /** Undefined for the target's own format. */
  format?: Format;
  /** For the file of one symbol: its source's name. */
  source?: string;
}

/** Gives each sheet its path and signature, or its data URI, and the sprite the path of its data, if it has any. */
export function nameFiles(
  encoded: Page<EncodedSheet>[],
  sources: PlacedSource[],
  { target, options }: Plan,
): { pages: Page<Sheet & EncodedSheet>[]; data?: string } {
  const licences = [...new Set(sources.map(({ files }) => files[0].licence))].filter((one) => one !== undefined);
  const pages = encoded.map(({ width, height, sheets }) => ({
    width,
    height,
    sheets: sheets.map((sheet): Sheet & EncodedSheet => {
      const data = target ? signed(sheet.data, sheet.format, licences) : sheet.data;
      return {
        ...sheet,
        data,
        bytes: data.length,
        hash: contentHash(data),
        path: null,
        dataUri: target === null ? dataUri(sheet) : undefined,
      };
    }),
  }));
  if (!target) return { pages };

  const { data } = options.kind;
  const dataHash = data && hashOfData(pages, sources, data.showsOwnOptions && options.own);
  pages.forEach(({ sheets }, page) => {
    for (const sheet of sheets) {
      if (data?.sharesHash) sheet.nameHash = dataHash;
      sheet.path = filled(withVariant(target, variantOf(page, sheet, sheets[0])), sheet.nameHash ?? sheet.hash);
    }
  });
  return { pages, data: dataHash && filled(`${splitExtension(target)[0]}.json`, dataHash) };
}

/** The data is written later, so its hash is made from all that will go into it. */
function hashOfData(pages: Page[], sources: PlacedSource[], ownOptions: object | undefined): string {
  const sheetHashes = pages.flatMap(({ sheets }) => sheets.map(({ hash }) => hash));
  return valueHash([sheetHashes, ownOptions, sources.map((source) => ({ ...source, files: [] }))]);
}

/** Gives the file of each symbol its signature, and a path beside the sprite. */
export function nameSymbolFiles(
  files: SymbolFile<EncodedSheet>[],
  { target }: Plan,
): SymbolFile<Sheet & EncodedSheet>[] {
  return files.map((file) => {
    const data = signed(file.data, file.format);
    const hash = contentHash(data);
    const path = target ? filled(withVariant(target, { page: 0, source: file.source }), hash) : null;
    return { ...file, data, bytes: data.length, hash, path };
  });
}

function filled(path: string, hash: string): string {
  return path.replaceAll(":hash", hash.slice(0, HASH_LENGTH));
}

/** A name that is safe in any file system and URL. If that takes a change, a hash keeps it apart from others. */
function safeName(source: string): string {
  const safe = source
    .toLowerCase()
    .replace(/[^a-z\d_-]+/g, "-")
    .slice(0, 60);
  return safe === source ? safe : `${safe}-${contentHash(source).slice(0, 6)}`;
}

/** `one.png` becomes `one.2@2x.webp` for the WebP of the second page at 2×, and `one.svg` has `one.symbol-logo.svg`. */
export function withVariant(path: string, { page, density, format, source }: Variant): string {
  const [stem, extension] = splitExtension(path);
  if (source !== undefined) return `${stem}.symbol-${safeName(source)}${extension}`;
  return (
    stem + (page > 0 ? `.${page + 1}` : "") + (density ? `@${density}x` : "") + (format ? `.${format}` : extension)
  );
}

export function variantOf(page: number, sheet: Pick<Sheet, "density" | "format">, first: typeof sheet): Variant {
  return {
    page,
    density: sheet.density === first.density ? undefined : sheet.density,
    format: sheet.format === first.format ? undefined : sheet.format,
  };
}

/** Matches any sheet that a target could give: any name, hash, page, density or alternate, and the file of any symbol. */
export function sheetsOfTarget(target: string): RegExp {
  const stem = escapeRegExp(splitExtension(target)[0]).replaceAll(":name", "[^/]+").replaceAll(":hash", "[0-9a-f]+");
  return new RegExp(`^${stem}((\\.\\d+)?(@[\\d.]+x)?\\.\\w+|\\.symbol-[\\w-]+\\.svg)$`, "i");
}

/** Whether a path is one that the data of a sprite with this target could have. */
export function isDataOf(target: string | null, path: string): boolean {
  const plain = path.replace(new RegExp(`\\.(anims|${RASTER_FORMAT_NAMES.join("|")})\\.json$`), ".json");
  return target !== null && path.endsWith(".json") && sheetsOfTarget(target).test(plain);
}
