import { posix } from "node:path";
import { sheetOptionsOf } from "../../config/sheet-options.js";
import type { KitFolder, KitIcon, KitSettings, KitType } from "../../emit/kit/kit.js";
import { dataUri, withVariant } from "../../emit/url.js";
import { allOrEveryError } from "../../errors.js";
import type { Drawing, Input, Memo, OutputFile, SheetOptions } from "../../model.js";
import { createGate } from "../../support/gate.js";
import { contentHash, valueHash } from "../../support/hash.js";
import { asBuffer } from "../../support/text.js";
import { framed } from "../../vector/frame.js";
import { prepareAll } from "../../vector/prepare-all.js";
import { draw } from "../draw.js";

export interface KitImages {
  folder: KitFolder;
  files: OutputFile[];
  warnings: string[];
}

const AT_ONCE = 4;

/** iconizr's levels 1 to 11 spread over our efforts, with its default of 3 at our default of 2. */
function effortOf(level: number): number | false {
  return level === 0 ? false : Math.ceil((level + 1) / 2);
}

/** One folder's cleaned icons, single PNGs, and gapless SVG and PNG sprites. */
export async function drawKitFolder(
  name: string,
  originals: Input[],
  settings: KitSettings,
  memo: Memo,
): Promise<KitImages> {
  const { width, height, maxwidth, maxheight, padding } = settings;
  const shared = {
    padding: 0,
    optimise: effortOf(settings.level),
    quantise: settings.quantise,
    densities: false as const,
  };
  const png = sheetOptionsOf(shared, "png");
  const svg = sheetOptionsOf({ ...shared, svg: { as: "sheet", svgo: false } }, "svg");

  const cleaned = await prepareAll(
    originals,
    { options: { ...svg.svg, svgo: true }, form: "file", fallbackSize: { width, height } },
    { memo },
  );
  const inputs = originals.map((original, at): Input => {
    const data = Buffer.from(framed(cleaned[at], { width: maxwidth, height: maxheight }, padding));
    return { ...original, files: [{ ...original.files[0], hash: contentHash(data), read: () => data }] };
  });

  const gate = createGate(AT_ONCE);
  const singles = await allOrEveryError(inputs.map((input) => gate(() => singlePng(input, png, memo))));
  const sprites: Record<KitType, Drawing> = {
    svg: await draw({ name, inputs, sheet: svg, prefix: "" }, { memo }),
    png: await draw({ name, inputs, sheet: png, prefix: undefined }),
  };

  const inFolder = (stem: string, type: KitType): string => posix.join(settings.out, name, `${stem}.${type}`);
  const spritePath = (type: KitType, page: number): string =>
    withVariant(inFolder(name, type), { page, density: undefined, format: undefined });
  const files = (["svg", "png"] as const).flatMap((type) =>
    sprites[type].pages.map(({ sheets }, page): OutputFile => ({ path: spritePath(type, page), data: sheets[0].data })),
  );

  const icons = inputs.map(({ name: own, state, files: [file] }, at): KitIcon => {
    const images = { svg: file.read(), png: singles[at] };
    const each = <T>(make: (type: KitType) => T): Record<KitType, T> => ({ svg: make("svg"), png: make("png") });
    // The folder's sprite has the folder's name, so an icon of that name steps aside.
    const single = each((type) => inFolder(own.toLowerCase() === name.toLowerCase() ? `${own}~icon` : own, type));
    if (settings.keep) files.push({ path: single.svg, data: images.svg }, { path: single.png, data: images.png });
    const sprite = each((type) => {
      const { page, y } = sprites[type].placements[at].frame;
      return { path: spritePath(type, page), y, page: sprites[type].pages[page] };
    });
    const { frame } = sprites.png.placements[at];
    return {
      name: own,
      state,
      width: frame.width,
      height: frame.height,
      single,
      sprite,
      data: each((format) => dataUri({ format, data: images[format] })),
    };
  });
  return {
    folder: { name, icons },
    files,
    warnings: [...cleaned.flatMap(({ warnings }) => warnings), ...sprites.png.warnings],
  };
}

async function singlePng(input: Input, sheet: SheetOptions, memo: Memo): Promise<Uint8Array> {
  const key = valueHash([input.files[0].hash, sheet]);
  let base64 = memo.get(key) as string | undefined;
  base64 ??= asBuffer(
    (await draw({ name: input.name, inputs: [input], sheet, prefix: undefined })).pages[0].sheets[0].data,
  ).toString("base64");
  memo.set(key, base64);
  return Buffer.from(base64, "base64");
}
