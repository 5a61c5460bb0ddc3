export interface IconOptions {
  /** As "sprite/source". */
  name: IconName;
  /** The longer side, in pixels or as a CSS length. Default: the source's own. */
  size?: number | string | null;
  /** What a screen reader says. With none, the icon is hidden from it. */
  title?: string | null;
  fill?: string | null;
  stroke?: string | null;
  strokeWidth?: number | string | null;
}

export interface Place {
  width: number;
  height: number;
  /** Empty where the icon needs no sheet, or a server cannot know its URL. */
  sheet: string;
  /** A symbol's id in its sheet. */
  id?: string;
  /** The icon as a file of its own, since some browser cannot draw it from the sheet. */
  file?: string;
  /** The symbol follows the page in every browser only once its sheet is in the page. */
  needsInlining?: boolean;
  /** The symbol's own markup, and the attributes that it needs on its `<svg>`. */
  drawing?: { markup: string; viewport: Record<string, string> };
  /** For a part of an image: its left and top there, and the image's width and height. */
  at?: [number, number, number, number];
  /** That image in each format, from the smallest up, and at each density. */
  choices?: { type: string; srcset: string }[];
}

/** What goes inside the `<svg>`: one of the first four. */
export interface Parts {
  use?: { href: string };
  image?: { href?: string; preserveAspectRatio?: string };
  picture?: { box: object; choices: NonNullable<Place["choices"]>; img: { src?: string; alt: string } };
  markup?: string;
  /** The `clip-path` of the image, or of a group round the picture: WebKit misplaces one on a `<foreignObject>`. */
  clip?: string;
  /** A sheet that still has to be put in the page. */
  toInline?: string;
}

export interface Setting {
  isLabelled: boolean;
  /** It has children or a `preserveAspectRatio`, which rely on its `viewBox`. */
  needsViewBox?: boolean;
  /** A sheet that the page is known to hold. */
  inlined?: string;
}

/**
 * @typedef {object} IconOptions
 * @property {IconName} name As "sprite/source".
 * @property {number | string | null} [size] The longer side, in pixels or as a CSS length. Default: the source's own.
 * @property {string | null} [title] What a screen reader says. With none, the icon is hidden from it.
 * @property {string | null} [fill]
 * @property {string | null} [stroke]
 * @property {number | string | null} [strokeWidth]
 */

/** From props to the parts of an `<svg>`. */
export function draw(options: IconOptions, { isLabelled, needsViewBox, inlined }: Setting) {
  const { name, title, fill, stroke, strokeWidth } = options;
  // A name that has just been typed is blank until the next build.
  if (!icons[name]) console.warn(`The icon "${name}" is not built. Check its name, and usedIn in the sprites' config.`);
  const place: Place = icons[name] ?? { width: 24, height: 24, sheet: "" };
  const { width, height } = place;
  const size = String(options.size ?? Math.max(width, height));
  const style = given({ "--polymer-fill": fill, "--polymer-stroke": stroke, "--polymer-stroke-width": strokeWidth });
  const isRestyled = Object.keys(style).length > 0;
  const parts = place.at ? drawFrame(place, place.at) : drawSymbol(place, isRestyled, place.sheet === inlined);
  // WebKit blurs the filters and masks of a file that a viewBox scales.
  const hasViewBox = Boolean(place.at || !parts.image || size.endsWith("%") || needsViewBox);
  const attributes: Record<string, string | boolean | undefined> = {
    viewBox: hasViewBox ? `0 0 ${width} ${height}` : undefined,
    width: scaled(size, width, Math.max(width, height)),
    height: scaled(size, height, Math.max(width, height)),
    // A flex row squeezes only what hides its overflow. The parts clip themselves.
    ...(parts.markup ? place.drawing?.viewport : !needsViewBox && { overflow: "visible" }),
    ...(title || isLabelled ? { role: "img" } : { "aria-hidden": true }),
  };
  // A strict Content-Security-Policy refuses a style attribute, so there is none unless it is needed.
  return { ...parts, attributes, style: isRestyled ? (style as Record<string, string>) : undefined };
}

/** The props that have a value. One that is null counts as not given. */
export function given<Props extends object>(props: Props) {
  const entries = Object.entries(props).filter(([, value]) => value !== undefined && value !== null);
  return Object.fromEntries(entries) as { [Key in keyof Props]?: NonNullable<Props[Key]> };
}

/** A side's length, when the longer one is `size`. */
function scaled(size: string, side: number, longer: number) {
  if (side === longer) return size;
  const [, amount, unit] = /^([\d.]+)([a-z]*)$/.exec(size) ?? [];
  if (amount) return `${(Number(amount) * side) / longer}${unit}`;
  return size.includes("(") ? `calc(${size} * ${side / longer})` : undefined;
}

function drawSymbol(place: Place, isRestyled: boolean, isInlined: boolean): Parts {
  const { sheet, id, file, needsInlining, drawing } = place;
  // Browsers refuse a symbol from another origin.
  const isElsewhere = /^([a-z]+:|\/\/)/i.test(sheet);
  const toInline = needsInlining ? sheet : undefined;
  const image = { href: file || undefined, width: "100%", height: "100%" };
  if (file !== undefined && !needsInlining) return { image };
  if (drawing && (needsInlining || isElsewhere || !sheet)) return { markup: drawing.markup };
  if (!id) return {};
  if (isInlined) return { use: { href: `#${id}` } };
  if (file !== undefined && !isRestyled) return { image, toInline };
  return isElsewhere ? { use: { href: `#${id}` }, toInline: sheet } : { use: { href: `${sheet}#${id}` }, toInline };
}

/** The whole image, moved and cut down to the icon. Unlike a background, it is printed and needs no style. */
function drawFrame({ width, height, sheet, choices }: Place, [x, y, across, down]: NonNullable<Place["at"]>): Parts {
  const box = { x: -x, y: -y, width: across, height: down };
  const margins = [y / down, 1 - (x + width) / across, 1 - (y + height) / down, x / across];
  const clip = `inset(${margins.map((share) => `${(share * 100).toFixed(5)}%`).join(" ")}) fill-box`;
  if (!choices) return { clip, image: { href: sheet || undefined, ...box, preserveAspectRatio: "none" } };
  // Only a <picture> lets the browser choose. `align` keeps it off the baseline where its style is refused.
  const img = { src: sheet || undefined, alt: "", width: across, height: down, align: "left", draggable: false };
  return { clip, picture: { box, choices, img } };
}

import { type IconName, icons } from "./icons.js";
