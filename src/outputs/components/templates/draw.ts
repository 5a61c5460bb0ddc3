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

/**
 * @typedef {object} IconOptions
 * @property {IconName} name As "sprite/source".
 * @property {number | string} [size] The longer side, in pixels or as a CSS length. Default: the source's own.
 * @property {string} [title] What a screen reader says. With none, the icon is hidden from it.
 * @property {string} [fill]
 * @property {string} [stroke]
 * @property {number | string} [strokeWidth]
 */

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

/** From props to the parts of an `<svg>`. `inlined` is a sheet that the page is known to hold. */
export function draw(options: IconOptions, isLabelled: boolean, inlined?: string) {
  const { name, title, fill, stroke, strokeWidth } = options;
  // A name that has just been typed is blank until the next build.
  if (!icons[name]) console.warn(`The icon "${name}" is not built. Check its name, and usedIn in the sprites' config.`);
  const place: Place = icons[name] ?? { width: 24, height: 24, sheet: "" };
  const { width, height, sheet, at } = place;
  const [backgroundPosition, backgroundSize] = at?.split(" / ") ?? [];
  const longer = Math.max(width, height);
  const size = options.size ?? longer;
  const scaled = (side: number) => (side === longer ? size : (Number(size) * side) / longer || undefined);
  return {
    attributes: {
      viewBox: `0 0 ${width} ${height}`,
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
    ...drawSymbol(place, Boolean(fill || stroke || strokeWidth), sheet === inlined),
  };
}

/** The attributes of a `<use>` or an `<image>`, and the sheet that still has to be put in the page. */
function drawSymbol({ width, height, sheet, id, file, needsInlining }: Place, isRestyled: boolean, isInlined: boolean) {
  if (!id) return {};
  if (isInlined) return { use: { href: `#${id}` } };
  const toInline = needsInlining ? sheet : undefined;
  if (file && !(needsInlining && isRestyled)) return { image: { href: file, width, height }, toInline };
  // Browsers refuse a symbol from another origin.
  if (/^([a-z]+:|\/\/)/i.test(sheet)) return { use: { href: `#${id}` }, toInline: sheet };
  return { use: { href: `${sheet}#${id}` }, toInline };
}

import { type IconName, icons } from "./icons.js";
