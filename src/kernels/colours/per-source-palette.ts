import { distance, Point, toPoint, UNIT } from "../metrics/points";
import { FULL_WEIGHT } from "../metrics/weights";
import { alphaGap, Bytes, channelOf, filled, isOpaque, Pixels } from "../pixels";
import { ColourIndex } from "./colour-index";
import { Means } from "./means";
import { MAX_ENTRIES, Palette } from "./palette";

/** A translucent entry looks for one to share its red, green and blue with among this many. */
const MAX_TWINS = 48;
/** The shares of a colour's reach that may be spent on taking a neighbour's colour, and on one with fewer bits. */
const INHERITED_REACH: f32 = 0.5;
const CHEAPENING_REACH: f32 = 0.15;
/** In a full palette, a colour takes its nearest entry up to this many times its reach. More saves bytes, and shows. */
const OVERREACH: f32 = 2;
const RANKS = 256;
/** A source with no more visible colours than this is taken for pixel art, and keeps them. */
const FEW_COLOURS = 16;

/** Where a source is rougher than this, it hides a step, and the error that a pixel may take starts to grow. */
const MASKING_ROUGHNESS: f32 = 6;
/** Steps in a soft shadow show on a plain page, so a translucent colour gets this share of the tolerance in gradients. */
const SHADOW_SHARE: f32 = 0.4;

/**
 * A source in a few colours of its own. Taken in order of weight, a colour gets an entry if none is near enough; then
 * rounds of k-means move the entries. Fills stay exact, and the colours of the `neighbour` are used where they serve.
 * `tolerance` is the squared error that a lone pixel may take, and `smoothTolerance` that of one in a gradient.
 */
export function perSourcePalette(
  pixels: Pixels,
  weights: Bytes,
  roughness: Bytes,
  fills: Pixels,
  neighbour: Pixels,
  tolerance: f32,
  smoothTolerance: f32,
  maxAlphaGap: i32,
  rounds: i32,
): Pixels {
  const index = new ColourIndex();
  index.numberOf(0);
  index.numbersOf(fills);
  const exact = index.size;
  const numbers = index.numbersOf(pixels);
  if (index.size - 1 <= FEW_COLOURS) return pixels;
  const fit = new PerSourceFit(index, exact, maxAlphaGap);
  for (let at = 0; at < pixels.length; at++) {
    const number = numbers[at];
    fit.counts[number]++;
    fit.weights[number] += f32(weights[at] & FULL_WEIGHT) / f32(FULL_WEIGHT);
    fit.roughness[number] = min(fit.roughness[number], roughness[at]);
  }

  fit.chooseEntries(paletteOf(neighbour), tolerance * UNIT, smoothTolerance * UNIT);
  for (let round = 0; round < rounds; round++) fit.moveEntries();
  fit.cheapenEntries();
  const colours = new StaticArray<i32>(index.size);
  for (let number = 0; number < index.size; number++) colours[number] = fit.colourFor(number);
  for (let at = 0; at < pixels.length; at++) pixels[at] = colours[numbers[at]];
  return pixels;
}

class PerSourceFit {
  readonly palette: Palette;
  readonly counts: StaticArray<i32>;
  readonly weights: StaticArray<f32>;
  /** For each colour, that of the smoothest place where it is. */
  readonly roughness: Bytes;
  private readonly maxAlphaGap: i32;
  private tolerance: f32 = 0;
  private smoothTolerance: f32 = 0;
  private readonly colours: Pixels;
  private readonly points: StaticArray<Point>;
  /** The first colours, which have an entry each, of the same number. */
  private readonly exact: i32;
  /** For each entry, the squared distance that its first colour could have borne. Zero if it must not move. */
  private readonly reaches: StaticArray<f32>;

  constructor(index: ColourIndex, exact: i32, maxAlphaGap: i32) {
    const room = min(MAX_ENTRIES, index.size);
    this.palette = new Palette(room);
    this.reaches = new StaticArray<f32>(room);
    this.counts = new StaticArray<i32>(index.size);
    this.weights = new StaticArray<f32>(index.size);
    this.points = new StaticArray<Point>(index.size);
    this.roughness = filled<u8>(index.size, 255);
    this.maxAlphaGap = maxAlphaGap;
    this.colours = index.colours;
    this.exact = exact;
    for (let number = 0; number < index.size; number++) this.points[number] = toPoint(index.colours[number]);
    for (let number = 0; number < exact; number++) this.palette.add(index.colours[number]);
  }

  /** The squared distance that a colour may be moved by. */
  private reachOf(number: i32): f32 {
    // An error over an area shows more than in one pixel, though far less than in proportion.
    const count = f32(this.counts[number]);
    const masking = f32(this.roughness[number]) / MASKING_ROUGHNESS;
    const isShadow = !isOpaque(this.colours[number]) && this.maxAlphaGap > 0;
    const inGradient = this.smoothTolerance * (1 + masking * masking) * (isShadow ? SHADOW_SHARE : 1);
    return min((this.tolerance * sqrt<f32>(count)) / this.weights[number], inGradient);
  }

  chooseEntries(inherited: Palette, tolerance: f32, smoothTolerance: f32): void {
    this.tolerance = tolerance;
    this.smoothTolerance = smoothTolerance;
    const order = byFallingWeight(this.weights);
    for (let at = 0; at < order.length && this.palette.size < this.reaches.length; at++) {
      const number = order[at];
      if (number < this.exact) continue;
      const reach = this.reachOf(number);
      if (this.within(this.palette, number, reach) >= 0) continue;
      const inheritedEntry = this.within(inherited, number, reach * INHERITED_REACH);
      const entry = this.palette.add(inheritedEntry < 0 ? this.colours[number] : inherited.colours[inheritedEntry]);
      if (inheritedEntry < 0) this.reaches[entry] = reach;
    }
  }

  moveEntries(): void {
    const palette = this.palette;
    const means = new Means(palette.size);
    for (let number = this.exact; number < this.points.length; number++)
      means.add(this.entryFor(number), this.colours[number], this.weights[number]);
    for (let entry = 0; entry < palette.size; entry++)
      if (this.reaches[entry] > 0) this.move(entry, means.moved(entry, palette.colours[entry], 1));
  }

  /** Trades a little of each entry's reach for bits: an earlier colour with another alpha, or rounder samples. */
  cheapenEntries(): void {
    const palette = this.palette;
    for (let entry = 0; entry < palette.size; entry++) {
      const colour = palette.colours[entry];
      const reach = i32(min<f32>(this.reaches[entry] * CHEAPENING_REACH, 1e9));
      let cheaper = rounded(colour, 8);
      if (distance(toPoint(cheaper), palette.points[entry]) >= reach) cheaper = rounded(colour, 4);
      for (let twin = 1; !isOpaque(colour) && twin < min(entry, MAX_TWINS); twin++) {
        const alike = (palette.colours[twin] & 0xffffff) | (cheaper & (255 << 24));
        if (distance(toPoint(alike), palette.points[entry]) >= reach) continue;
        cheaper = alike;
        break;
      }
      if (distance(toPoint(cheaper), palette.points[entry]) < reach) this.move(entry, cheaper);
    }
  }

  /** A colour that no entry's alpha is near enough to, once they have moved, keeps its own. */
  colourFor(number: i32): i32 {
    const colour = this.colours[number];
    const entry = this.entryFor(number);
    const nearest = this.palette.colours[entry];
    if (this.palette.size === MAX_ENTRIES && !this.reachesTo(number, nearest, OVERREACH))
      return this.roundedWithinReach(number);
    return alphaGap(nearest, colour) <= this.maxAlphaGap ? nearest : (nearest & 0xffffff) | (colour & (255 << 24));
  }

  /** For a colour that a full palette had no entry left for. */
  private roundedWithinReach(number: i32): i32 {
    const colour = this.colours[number];
    for (let step = 16; step > 1; step >>= 1) {
      const coarse = (rounded(colour, step) & 0xffffff) | (colour & (255 << 24));
      if (this.reachesTo(number, coarse, 1)) return coarse;
    }
    return colour;
  }

  private reachesTo(number: i32, colour: i32, share: f32): bool {
    return f32(distance(toPoint(colour), this.points[number])) <= this.reachOf(number) * share;
  }

  private entryFor(number: i32): i32 {
    if (number < this.exact) return number;
    return this.palette.nearestInAlpha(this.colours[number], this.points[number], this.maxAlphaGap);
  }

  /** Where alpha has to stay exact, an entry keeps it. */
  private move(entry: i32, colour: i32): void {
    const alpha = (this.maxAlphaGap === 0 ? this.palette.colours[entry] : colour) & (255 << 24);
    this.palette.set(entry, (colour & 0xffffff) | alpha);
  }

  /** An entry that can stand for the colour, or -1. */
  private within(palette: Palette, number: i32, reach: f32): i32 {
    if (palette.size === 0) return -1;
    const colour = this.colours[number];
    const maxAlphaGap = isOpaque(colour) ? 0 : this.maxAlphaGap;
    const entry = palette.nearestInAlpha(colour, this.points[number], this.maxAlphaGap);
    if (alphaGap(palette.colours[entry], colour) > maxAlphaGap) return -1;
    return f32(distance(palette.points[entry], this.points[number])) < reach ? entry : -1;
  }
}

function paletteOf(pixels: Pixels): Palette {
  const index = new ColourIndex();
  index.numbersOf(pixels);
  const palette = new Palette(min(MAX_ENTRIES, index.size));
  while (palette.size < palette.colours.length) palette.add(index.colours[palette.size]);
  return palette;
}

/** A counting sort, in which weights within a sixteenth of each other keep their order. */
function byFallingWeight(weights: StaticArray<f32>): StaticArray<i32> {
  const starts = new StaticArray<i32>(RANKS + 1);
  for (let at = 0; at < weights.length; at++) starts[rankOf(weights[at]) + 1]++;
  for (let rank = 1; rank < RANKS; rank++) starts[rank] += starts[rank - 1];
  const order = new StaticArray<i32>(weights.length);
  for (let at = 0; at < weights.length; at++) order[starts[rankOf(weights[at])]++] = at;
  return order;
}

/** A float's upper bits are its logarithm, near enough. Weights of 4096 and more share the first rank. */
function rankOf(weight: f32): i32 {
  return min(RANKS - 1, max(0, (reinterpret<i32>(f32(4096)) - reinterpret<i32>(weight)) >> 19));
}

/** Alpha goes in steps of twice the size, and never reaches or leaves either end. */
function rounded(colour: i32, step: i32): i32 {
  const alpha = ((colour >>> 24) + step) & -(2 * step);
  let result = (alpha === 0 || alpha > 255 ? colour >>> 24 : alpha) << 24;
  for (let channel = 0; channel < 3; channel++)
    result |= min(255, (channelOf(colour, channel) + step / 2) & -step) << (8 * channel);
  return result;
}
