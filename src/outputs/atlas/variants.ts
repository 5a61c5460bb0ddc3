import type { Sprite } from "../../compile/compile.js";
import { variantOf, withVariant } from "../../compile/sheet-names.js";
import type { Format, Sheet } from "../../model.js";
import { splitExtension } from "../../support/paths.js";

/** An atlas at one density in one format. */
export interface AtlasVariant {
  density: number;
  /** One for each page. Where an alternate was not smaller, the page has the target's own format. */
  sheets: Sheet[];
  /** The files that load the whole of it. */
  entries: string[];
  /** The file for one page, named so that PixiJS can read its density and format. */
  pathFor(page: number): string;
}

export function variantsOf({ pages, data, options }: Sprite): AtlasVariant[] {
  const [first] = pages[0].sheets;
  const all = pages.flatMap(({ sheets }) =>
    sheets.map(({ density, format }): [string, [number, Format]] => [`${density} ${format}`, [density, format]]),
  );
  const kinds = [...new Map(all).values()];
  return kinds.map(([density, format]) => {
    const variant = variantOf(0, { density, format }, first);
    const pathFor = (page: number): string =>
      `${splitExtension(withVariant(data as string, { ...variant, page }))[0]}.${format}.json`;
    const plain = format === options.format ? [withVariant(data as string, { page: 0, density: variant.density })] : [];
    const sheets = pages.map((page) => {
      const dense = page.sheets.filter((sheet) => sheet.density === density);
      return dense.find((sheet) => sheet.format === format) ?? dense[0];
    });
    return { density, sheets, pathFor, entries: kinds.length > 1 ? [...plain, pathFor(0)] : plain };
  });
}
