export interface IconOptions {
  /** As "sprite/source". */
  name: IconName;
  /** The longer side, in pixels or as a CSS length. Default: the source's own. */
  size?: number | string;
  /** What a screen reader says. With none, the icon is hidden from it. */
  title?: string;
  fill?: string;
  stroke?: string;
  strokeWidth?: number | string;
}

export interface Place {
  width: number;
  height: number;
  sheet: string;
  /** A symbol's id in its sheet. */
  id?: string;
  /** The position and scale of an icon that is a part of an image. */
  at?: string;
  /** The symbol as a file of its own, since some browser cannot draw it from the sheet. */
  file?: string;
  /** The symbol follows the page in every browser only once its sheet is in the page. */
  needsInlining?: boolean;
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
 * @property {number | string} [size] The longer side, in pixels or as a CSS length. Default: the source's own.
 * @property {string} [title] What a screen reader says. With none, the icon is hidden from it.
 * @property {string} [fill]
 * @property {string} [stroke]
 * @property {number | string} [strokeWidth]
 */

/** From props to the parts of an `<svg>`. */
export function draw(options: IconOptions, { isLabelled, needsViewBox, inlined }: Setting) {
  const { name, title, fill, stroke, strokeWidth } = options;
  // A name that has just been typed is blank until the next build.
  if (!icons[name]) console.warn(`The icon "${name}" is not built. Check its name, and usedIn in the sprites' config.`);
  const place: Place = icons[name] ?? { width: 24, height: 24, sheet: "" };
  const { width, height, sheet, at } = place;
  const [backgroundPosition, backgroundSize] = at?.split(" / ") ?? [];
  const longer = Math.max(width, height);
  const size = options.size ?? longer;
  const [, amount, unit] = /^([\d.]+)([a-z]*)$/.exec(String(size)) ?? [];
  const scaled = (side: number) => (side === longer ? size : amount && `${(Number(amount) * side) / longer}${unit}`);
  const symbol = drawSymbol(place, Boolean(fill || stroke || strokeWidth), sheet === inlined);
  // WebKit blurs the filters and masks of an image that a viewBox scales.
  const hasViewBox = !symbol.image || !amount || needsViewBox;
  return {
    attributes: {
      viewBox: hasViewBox ? `0 0 ${width} ${height}` : undefined,
      width: scaled(width),
      height: scaled(height),
      ...(title || isLabelled ? { role: "img" } : { "aria-hidden": true }),
    },
    style: {
      ...(at && { backgroundImage: sheet, backgroundPosition, backgroundSize, backgroundRepeat: "no-repeat" }),
      ...(at && { backgroundOrigin: "content-box", backgroundClip: "content-box" }),
      "--polymer-fill": fill,
      "--polymer-stroke": stroke,
      "--polymer-stroke-width": strokeWidth,
    },
    ...symbol,
  };
}

/** The attributes of a `<use>` or an `<image>`, and the sheet that still has to be put in the page. */
function drawSymbol({ sheet, id, file, needsInlining }: Place, isRestyled: boolean, isInlined: boolean) {
  if (!id) return {};
  if (isInlined) return { use: { href: `#${id}` } };
  const toInline = needsInlining ? sheet : undefined;
  if (file && !(needsInlining && isRestyled)) return { image: { href: file, width: "100%", height: "100%" }, toInline };
  // Browsers refuse a symbol from another origin.
  if (/^([a-z]+:|\/\/)/i.test(sheet)) return { use: { href: `#${id}` }, toInline: sheet };
  return { use: { href: `${sheet}#${id}` }, toInline };
}

import { type IconName, icons } from "./icons.js";
