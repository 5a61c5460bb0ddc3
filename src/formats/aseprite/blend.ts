// Aseprite's blend modes, with its own rounding, so that a picture comes out as its export does. Pixels are RGBA words.

type Rgb = [red: number, green: number, blue: number];
type Mode = (under: Rgb, over: Rgb) => Rgb;

/** The product of two levels out of 255. */
export function times(a: number, b: number): number {
  const product = a * b + 0x80;
  return ((product >> 8) + product) >> 8;
}

const divided = (a: number, b: number): number => Math.trunc((a * 255 + (b >> 1)) / b);
const screen = (under: number, over: number): number => under + over - times(under, over);
const hardLight = (under: number, over: number): number =>
  over < 128 ? times(under, over * 2) : screen(under, over * 2 - 255);

function softLight(underLevel: number, overLevel: number): number {
  const [under, over] = [underLevel / 255, overLevel / 255];
  const lifted = under <= 0.25 ? ((16 * under - 12) * under + 4) * under : Math.sqrt(under);
  const change = over <= 0.5 ? -(1 - 2 * over) * under * (1 - under) : (2 * over - 1) * (lifted - under);
  return Math.trunc((under + change) * 255 + 0.5);
}

const byChannel =
  (blend: (under: number, over: number) => number): Mode =>
  (under, over) => [blend(under[0], over[0]), blend(under[1], over[1]), blend(under[2], over[2])];

/** For the modes that work on a whole colour, with channels from 0 to 1. */
const asShares =
  (blend: Mode): Mode =>
  (under, over) =>
    mapped(blend(mapped(under, toShare), mapped(over, toShare)), (share) => Math.trunc(255 * share));

const toShare = (level: number): number => level / 255;
const mapped = (rgb: Rgb, change: (value: number) => number): Rgb => [change(rgb[0]), change(rgb[1]), change(rgb[2])];
const lightOf = ([red, green, blue]: Rgb): number => 0.3 * red + 0.59 * green + 0.11 * blue;
const saturationOf = (rgb: Rgb): number => Math.max(...rgb) - Math.min(...rgb);

function withLight(rgb: Rgb, wanted: number): Rgb {
  const step = wanted - lightOf(rgb);
  let moved = mapped(rgb, (share) => share + step);
  const [light, least, most] = [lightOf(moved), Math.min(...moved), Math.max(...moved)];
  if (least < 0) moved = mapped(moved, (share) => light + ((share - light) * light) / (light - least));
  if (most > 1) moved = mapped(moved, (share) => light + ((share - light) * (1 - light)) / (most - light));
  return moved;
}

/** Where two channels are equal, Aseprite may take one of them for two ranks, and leave the other as it was. */
function withSaturation(rgb: Rgb, wanted: number): Rgb {
  const [red, green, blue] = rgb;
  const least = red < Math.min(green, blue) ? 0 : green < blue ? 1 : 2;
  const most = red > Math.max(green, blue) ? 0 : green > blue ? 1 : 2;
  let middle: number;
  if (red > green) middle = green > blue ? 1 : red > blue ? 2 : 0;
  else middle = green > blue ? (blue > red ? 2 : 0) : 1;

  const result: Rgb = [...rgb];
  const range = rgb[most] - rgb[least];
  result[middle] = range > 0 ? ((rgb[middle] - rgb[least]) * wanted) / range : 0;
  result[most] = range > 0 ? wanted : 0;
  result[least] = 0;
  return result;
}

/** By the number that a layer has. The first is the normal one. */
const MODES: Mode[] = [
  (_under, over) => over,
  byChannel(times),
  byChannel(screen),
  byChannel((under, over) => hardLight(over, under)),
  byChannel(Math.min),
  byChannel(Math.max),
  // Colour dodge, and colour burn.
  byChannel((under, over) => (under === 0 ? 0 : under >= 255 - over ? 255 : divided(under, 255 - over))),
  byChannel((under, over) => (under === 255 ? 255 : 255 - under >= over ? 0 : 255 - divided(255 - under, over))),
  byChannel(hardLight),
  byChannel(softLight),
  // Difference, and exclusion.
  byChannel((under, over) => Math.abs(under - over)),
  byChannel((under, over) => under + over - 2 * times(under, over)),
  // Hue, saturation, colour and luminosity.
  asShares((under, over) => withLight(withSaturation(over, saturationOf(under)), lightOf(under))),
  asShares((under, over) => withLight(withSaturation(under, saturationOf(over)), lightOf(under))),
  asShares((under, over) => withLight(over, lightOf(under))),
  asShares((under, over) => withLight(under, lightOf(over))),
  // Addition, subtraction and division.
  byChannel((under, over) => Math.min(255, under + over)),
  byChannel((under, over) => Math.max(0, under - over)),
  byChannel((under, over) => (under === 0 ? 0 : under >= over ? 255 : divided(under, over))),
];

const rgbOf = (pixel: number): Rgb => [pixel & 255, (pixel >> 8) & 255, (pixel >> 16) & 255];
const pixelOf = ([red, green, blue]: Rgb, alpha: number): number =>
  (red & 255) | ((green & 255) << 8) | ((blue & 255) << 16) | (alpha << 24);

/** Gives the function that puts one pixel over another in this mode. */
export function blenderFor(blendMode: number, opacity: number): (under: number, over: number) => number {
  const mode = MODES[blendMode] as Mode | undefined;
  if (!mode) throw new Error(`a layer has the unknown blend mode ${blendMode}`);
  if (blendMode === 0) return (under, over) => covered(under, over, opacity);
  return (under, over) => {
    const plain = covered(under, over, opacity);
    const underAlpha = under >>> 24;
    if (underAlpha === 0) return plain;
    // The mode counts only as far as there is something under the pixel.
    const blended = covered(under, pixelOf(mode(rgbOf(under), rgbOf(over)), over >>> 24), opacity);
    return mixed(mixed(plain, blended, underAlpha), blended, times(underAlpha, times(over >>> 24, opacity)));
  };
}

function covered(under: number, over: number, opacity: number): number {
  const [underAlpha, overAlpha] = [under >>> 24, times(over >>> 24, opacity)];
  if (underAlpha === 0 || overAlpha === 255) return (over & 0xffffff) | (overAlpha << 24);
  const alpha = screen(underAlpha, overAlpha);
  const towards = byChannel((from, to) => from + Math.trunc(((to - from) * overAlpha) / alpha));
  return pixelOf(towards(rgbOf(under), rgbOf(over)), alpha);
}

/** Both pixels show. */
function mixed(one: number, other: number, share: number): number {
  const towards = (from: number, to: number): number => from + times(to - from, share);
  return pixelOf(byChannel(towards)(rgbOf(one), rgbOf(other)), towards(one >>> 24, other >>> 24));
}
