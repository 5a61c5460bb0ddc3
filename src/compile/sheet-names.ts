import type { EncodedSheet, Format, Page, Sheet } from "../model.js";
import type { Plan } from "../sources/plan.js";
import { dataUri } from "../support/data-uri.js";
import { contentHash } from "../support/hash.js";
import { escapeRegExp, splitExtension } from "../support/paths.js";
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
}

/** Gives each sheet its path and signature, or its data URI. With no target, it stays as it is. */
export function nameSheets(pages: Page<EncodedSheet>[], target: Plan["target"]): Page<Sheet & EncodedSheet>[] {
  return pages.map(({ width, height, sheets }, page) => ({
    width,
    height,
    sheets: sheets.map((encoded) => {
      const data = target ? signed(encoded.data, encoded.format) : encoded.data;
      const sheet = { ...encoded, data, bytes: data.length, hash: contentHash(data) };
      if (!target) return { ...sheet, path: null, dataUri: target === null ? dataUri(sheet) : undefined };
      const path = withVariant(target, variantOf(page, sheet, sheets[0]));
      return { ...sheet, path: path.replaceAll(":hash", sheet.hash.slice(0, HASH_LENGTH)) };
    }),
  }));
}

/** `one.png` becomes `one.2@2x.webp` for the WebP of the second page at 2×. */
export function withVariant(path: string, { page, density, format }: Variant): string {
  const [stem, extension] = splitExtension(path);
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

/** Matches any sheet that a target could give: any name, hash, page, density or alternate. */
export function sheetsOfTarget(target: string): RegExp {
  const stem = escapeRegExp(splitExtension(target)[0]).replaceAll(":name", "[^/]+").replaceAll(":hash", "[0-9a-f]+");
  return new RegExp(`^${stem}(\\.\\d+)?(@[\\d.]+x)?\\.\\w+$`, "i");
}
