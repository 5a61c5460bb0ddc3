import { compile, filesOf } from "../../compile/compile.js";
import { signed } from "../../compile/signature.js";
import type { Options } from "../../config/options.js";
import { shapingOptions } from "../../config/sheet-options.js";
import { optionsFor } from "../../kinds/plain.js";
import { allOrEveryError } from "../../errors.js";
import type { Memo, OutputFile, Source } from "../../model.js";
import { fileInMemory } from "../../sources/memory.js";
import type { Plan } from "../../sources/plan.js";
import { dataUri } from "../../formats/data-uri.js";
import { valueHash } from "../../support/hash.js";
import { createLimiter } from "../../support/limiter.js";
import { asBuffer } from "../../support/text.js";
import { fallbackNotes, prepareAll } from "../../svg/prepare-all.js";
import { KIT_TYPES, type KitFolder, type KitIcon, type KitType } from "./kit-model.js";
import type { KitSettings } from "./kit-options.js";
import { joinPaths } from "../../support/paths.js";

export interface KitImages {
  folder: KitFolder;
  files: OutputFile[];
  warnings: string[];
  notes: string[];
}

/** Icons in progress at one time. More keeps more cores busy, and holds more images in memory. */
const AT_ONCE = 4;

/** iconizr's levels 1 to 11 spread over our efforts, with its default of 3 at our default of 2. */
function effortOf(level: number): number | false {
  return level === 0 ? false : Math.ceil((level + 1) / 2);
}

function each<T>(make: (type: KitType) => T): Record<KitType, T> {
  return { svg: make("svg"), png: make("png") };
}

/** One folder's cleaned icons, single PNGs, and SVG and PNG sprites. `plan` is that of its SVG sprite. */
export async function compileKitFolder(plan: Plan, settings: KitSettings, memo: Memo): Promise<KitImages> {
  const { name } = plan;
  const { width, height, maxwidth, maxheight, padding, quantise } = settings;
  const fit = { within: { width: maxwidth, height: maxheight }, padding };
  const cleaning = { options: { ...plan.options.svg, svgo: true }, fallbackSize: { width, height }, fit };
  const cleaned = await prepareAll(plan.sources, cleaning, { memo });
  const sources = plan.sources.map((source, at): Source => {
    return {
      ...source,
      files: [{ ...fileInMemory(source.files[0].path, Buffer.from(cleaned[at].markup)), density: 1 }],
    };
  });

  const inFolder = (stem: string, type: KitType): string => joinPaths(settings.out, name, `${stem}.${type}`);
  const png = optionsFor("png", { padding: 0, optimise: effortOf(settings.level), quantise, densities: false });
  const limit = createLimiter(AT_ONCE);
  const singles = await allOrEveryError(sources.map((source) => limit(() => singlePng(source, png, memo))));
  const sprites = {
    svg: await compile({ ...plan, sources }, { memo }),
    png: await compile({ name, sources, options: png, target: inFolder(name, "png") }),
  };
  const files = KIT_TYPES.flatMap((type) => filesOf(sprites[type]));

  const icons = sources.map(({ name: own, state, files: [file] }, at): KitIcon => {
    const images = { svg: file.read(), png: singles[at] };
    // The folder's sprite has the folder's name, so an icon of that name steps aside.
    const single = each((type) => inFolder(own.toLowerCase() === name.toLowerCase() ? `${own}~icon` : own, type));
    if (settings.keep)
      files.push(...KIT_TYPES.map((type) => ({ path: single[type], data: signed(images[type], type) })));
    const sprite = each((type) => {
      const { page, y } = sprites[type].sources[at].frame;
      return { path: sprites[type].pages[page].sheets[0].path as string, y, page: sprites[type].pages[page] };
    });
    const { frame } = sprites.png.sources[at];
    const data = each((format) => dataUri({ format, data: images[format] }));
    return { name: own, state, width: frame.width, height: frame.height, single, sprite, data };
  });
  const warnings = [
    ...new Set([...cleaned.flatMap((one) => one.warnings), ...sprites.svg.warnings, ...sprites.png.warnings]),
  ];
  return { folder: { name, icons }, files, warnings, notes: fallbackNotes(name, plan.sources, cleaned) };
}

async function singlePng(source: Source, options: Options, memo: Memo): Promise<Uint8Array> {
  const key = valueHash([source.files[0].hash(), shapingOptions(options)]);
  let base64 = memo.get(key) as string | undefined;
  base64 ??= asBuffer(
    (await compile({ name: source.name, sources: [source], options })).pages[0].sheets[0].data,
  ).toString("base64");
  memo.set(key, base64);
  return Buffer.from(base64, "base64");
}
