import type { Sprite } from "../../../compile/compile.js";
import { alternatesOf } from "../../../config/sheet-options.js";
import type { Sheet } from "../../../model.js";
import { minBy } from "../../../support/order.js";
import { splitExtension } from "../../../support/paths.js";

/** An atlas at one density in one format. */
export interface AtlasVariant {
  density: number;
  /** One for each page. Where an alternate was left out, the page has another format that its reader knows. */
  sheets: Sheet[];
  /** The files that load the whole of it. */
  entries: string[];
  /** The file for one page, named so that PixiJS can read its density and format. */
  pathFor(page: number): string;
}

/** Every format that was asked for has its files, whichever sheets came out smaller, so that a game's URLs always hold. */
export function variantsOf({ pages, data, options }: Sprite): AtlasVariant[] {
  const densities = [...new Set(pages[0].sheets.map(({ density }) => density))];
  const formats = [options.format, ...alternatesOf(options)];
  const [stem] = splitExtension(data as string);
  return densities.flatMap((density) =>
    formats.map((format, rank) => {
      const mark = density === 1 ? "" : `@${density}x`;
      const pathFor = (page: number): string => `${stem}${page > 0 ? `.${page + 1}` : ""}${mark}.${format}.json`;
      const isMain = density === (densities.includes(1) ? 1 : densities[0]);
      const plain = format === options.format ? [`${stem}${isMain ? "" : mark}.json`] : [];
      const readable = options.alternates === "auto" ? formats.slice(0, rank + 1) : [options.format, format];
      const sheets = pages.map((page) => {
        const choices = page.sheets.filter((sheet) => sheet.density === density && readable.includes(sheet.format));
        return minBy(choices, ({ bytes }) => bytes);
      });
      return {
        density,
        sheets,
        pathFor,
        entries: densities.length * formats.length > 1 ? [...plain, pathFor(0)] : plain,
      };
    }),
  );
}
