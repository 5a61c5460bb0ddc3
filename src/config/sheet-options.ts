import {
  type Axis,
  type CrossPosition,
  DEFAULT_EFFORT,
  type Format,
  type Layout,
  type Override,
  type SheetOptions,
} from "../model.js";
import type { Alignment, ImageOptions, SourceOverride } from "./options.js";
import { ALIGNMENTS, LAYOUTS } from "./schemas.js";

/** The longest side that WebP can have; AVIF decoders and graphics cards stop at about the same. */
const DEFAULT_MAX_SIZE = 16_383;

/** `own` over `defaults`, where an option that is undefined is not set, and either spelling overrides both. */
export function mergeOptions<T extends ImageOptions>(defaults: T, own: T): T {
  const settle = ({ optimize, quantize, ...rest }: T): object => {
    const spelled = { ...rest, optimise: rest.optimise ?? optimize, quantise: rest.quantise ?? quantize };
    return Object.fromEntries(Object.entries(spelled).filter(([, value]) => value !== undefined));
  };
  return { ...settle(defaults), ...settle(own), svg: { ...defaults.svg, ...own.svg } } as T;
}

/** Fills in the defaults. Options that the format has no use for are evened out, so that they cause no rebuild. */
export function sheetOptionsOf(given: ImageOptions, format: Format, isDataUri: boolean = false): SheetOptions {
  const { optimise, quantise, svg = {}, maxSize = DEFAULT_MAX_SIZE } = mergeOptions({}, given);
  // A data URI would carry every alternate to every visitor.
  const alternates =
    isDataUri || format === "svg" ? [] : [...new Set(given.alternates)].filter((one) => one !== format);
  const isCapped = [format, ...alternates].some((one) => one === "webp" || one === "avif");
  return {
    format,
    layout: LAYOUTS[given.layout ?? "vertical"],
    padding: given.padding ?? 20,
    align: ALIGNMENTS[given.align ?? "start"],
    sort: given.sort ?? "name",
    columns: given.columns,
    maxSize: isCapped ? Math.min(maxSize, DEFAULT_MAX_SIZE) : maxSize,
    densities: format === "svg" ? false : given.densities,
    alternates,
    optimise: optimise === undefined || optimise === true ? DEFAULT_EFFORT : optimise,
    quantise: quantise ?? true,
    minQuality: given.minQuality ?? 20,
    maxShift: given.maxShift,
    palettes: given.palettes ?? 1,
    quality: given.quality,
    background: colourOf(given.background ?? "white"),
    svg: {
      as: svg.as ?? "symbols",
      svgo: svg.svgo ?? true,
      title: svg.title ?? false,
      currentColor: svg.currentColor ?? false,
    },
  };
}

/** The same sprite as soon as it can be had: no palette, no search, no alternates. */
export function hurried(options: SheetOptions): SheetOptions {
  const svg = { ...options.svg, svgo: options.svg.svgo !== true && options.svg.svgo };
  // `quantise` stays for AVIF, where turning it off would ask for the slow, lossless mode.
  return { ...options, optimise: false, quantise: options.format === "avif" && options.quantise, alternates: [], svg };
}

function colourOf(colour: string | number[]): SheetOptions["background"] {
  if (Array.isArray(colour)) return [colour[0], colour[1], colour[2]];
  const hex = { white: "fff", black: "000" }[colour.toLowerCase()] ?? colour.slice(1);
  const [red, green, blue] = Buffer.from(hex.length === 3 ? hex.replace(/./g, "$&$&") : hex, "hex");
  return [red, green, blue];
}

export function overridesOf(given: ImageOptions["overrides"], layout: Layout): Map<string, Override> {
  const entries = Object.entries(given ?? {}).map(([name, { repeat, position, spacing }]): [string, Override] => [
    name.normalize("NFC"),
    { repeat: axisOf(repeat, layout), position: position === undefined ? undefined : positionOf(position), spacing },
  ]);
  return new Map(entries);
}

function axisOf(repeat: SourceOverride["repeat"], layout: Layout): Axis | undefined {
  if (!repeat || repeat === "no-repeat") return undefined;
  if (repeat === true) return layout === "horizontal" ? "y" : "x";
  return repeat.endsWith("x") ? "x" : "y";
}

function positionOf(position: NonNullable<SourceOverride["position"]>): CrossPosition {
  if (typeof position === "number") return { pixels: position };
  if (position.endsWith("%")) return { share: Number.parseFloat(position) / 100 };
  return position.endsWith("px") ? { pixels: Number.parseInt(position) } : { share: ALIGNMENTS[position as Alignment] };
}
