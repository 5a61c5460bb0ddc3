import { colourShift } from "../metrics/ciede2000";
import { distance, Point, toPoint, toPoints, UNIT } from "../metrics/points";
import { firstOf, isOpaque, Pixels } from "../pixels";
import { ColourIndex } from "./colour-index";
import { Means } from "./means";
import { Palette } from "./palette";

/** Overshooting each entry's move gets k-means there in about half the rounds. */
const OVERSHOOT: f32 = 1.6;
/** How many entries may move to a worse served place in one round. */
const RELOCATIONS = 24;

/**
 * Rounds of k-means on a palette, over a sample as `sampleOf` gives it. The first `pinned` entries stay
 * as they are. Each of the `worst` colours, and each fill that would shift by more than `maxShift`, is then given
 * an entry, which is pinned. It returns the palette, the new `pinned`, and the sample's weighted error as a float.
 */
export function refinePalette(
  colours: Pixels,
  pinned: i32,
  sample: StaticArray<i32>,
  rounds: i32,
  worst: Pixels,
  fills: Pixels,
  maxShift: f32,
): StaticArray<i32> {
  const entries = colours.length;
  const fit = new SharedFit(Palette.of(colours), pinned, sample);
  for (let round = 1; round <= rounds; round++) {
    fit.assign();
    fit.moveEntries(round < rounds ? OVERSHOOT : 1);
    if (round < rounds - 1) fit.relocateEntries();
    // Most fills are pinned early, so that the other entries can make room for them.
    if (round === rounds / 2) fit.pinFills(fills, maxShift);
  }
  if (rounds === 0) fit.assign();
  fit.pinWorst(worst);
  fit.pinFills(fills, maxShift);

  const result = new StaticArray<i32>(entries + 2);
  let length = 0;
  for (let entry = 0; entry < entries; entry++) if (fit.isPinned[entry]) result[length++] = fit.palette.colours[entry];
  result[entries] = length;
  for (let entry = 0; entry < entries; entry++) if (!fit.isPinned[entry]) result[length++] = fit.palette.colours[entry];
  result[entries + 1] = reinterpret<i32>(fit.totalError);
  return result;
}

class SharedFit {
  readonly entries: i32;
  readonly palette: Palette;
  readonly isPinned: StaticArray<bool>;
  totalError: f32 = 0;
  private pinned: i32;
  private readonly colours: Pixels;
  private readonly points: StaticArray<Point>;
  private readonly weights: StaticArray<f32>;
  // What the last assignment found for each entry.
  private means: Means;
  private readonly errors: StaticArray<f32>;
  private readonly worstServed: Pixels;
  /** The error that would be added if the entry went. */
  private readonly losses: StaticArray<f32>;
  private readonly neighbours: StaticArray<i32>;

  constructor(palette: Palette, pinned: i32, sample: StaticArray<i32>) {
    const index = new ColourIndex();
    for (let at = 0; at < sample.length; at += 2) sample[at] = index.numberOf(sample[at]);
    const colours = firstOf(index.colours, index.size);
    const entries = palette.colours.length;
    this.entries = entries;
    this.isPinned = new StaticArray<bool>(entries);
    this.means = new Means(entries);
    this.errors = new StaticArray<f32>(entries);
    this.worstServed = new StaticArray<i32>(entries);
    this.losses = new StaticArray<f32>(entries);
    this.neighbours = new StaticArray<i32>(entries);
    this.palette = palette;
    this.pinned = pinned;
    this.colours = colours;
    this.points = toPoints(colours);
    this.weights = new StaticArray<f32>(index.size);
    for (let at = 0; at < sample.length; at += 2) this.weights[sample[at]] += reinterpret<f32>(sample[at + 1]);
    this.isPinned.fill(true, 0, pinned);
  }

  assign(): void {
    const palette = this.palette;
    const means = (this.means = new Means(this.entries));
    const greatest = new StaticArray<f32>(this.entries);
    this.errors.fill(0);
    this.totalError = 0;
    for (let at = 0; at < this.colours.length; at++) {
      const entry = palette.nearest(this.colours[at], this.points[at]);
      const error = f32(distance(palette.points[entry], this.points[at])) / UNIT;
      // One large error shows more than many small ones, so a colour weighs more the worse it is served.
      const weight = this.weights[at] * sqrt<f32>(1 + error * 0.4);
      means.add(entry, this.colours[at], weight);
      this.totalError += error * this.weights[at];
      this.errors[entry] += error * weight;
      if (error * weight <= greatest[entry]) continue;
      greatest[entry] = error * weight;
      this.worstServed[entry] = this.colours[at];
    }
    for (let entry = 0; entry < this.entries; entry++) this.weighLoss(entry);
  }

  moveEntries(step: f32): void {
    for (let entry = 0; entry < this.entries; entry++)
      if (!this.isPinned[entry]) this.palette.set(entry, this.means.moved(entry, this.palette.colours[entry], step));
  }

  /** k-means never carries an entry far. This takes the least missed ones to where the error is greatest. */
  relocateEntries(): void {
    for (let moves = 0; moves < RELOCATIONS; moves++) {
      let needy = 0;
      for (let entry = 1; entry < this.entries; entry++) if (this.errors[entry] > this.errors[needy]) needy = entry;
      const spare = this.leastMissed();
      if (this.losses[spare] >= this.errors[needy] / 2) return;
      this.errors[needy] = 0;
      this.replace(spare, this.worstServed[needy]);
    }
  }

  /** Of several worst colours that lie close together, the first serves them all. */
  pinWorst(colours: Pixels): void {
    const isNew = new StaticArray<bool>(this.entries);
    for (let at = 0; at < colours.length && this.pinned < this.entries / 2; at++)
      if (!isNew[this.palette.nearest(colours[at], toPoint(colours[at]))]) isNew[this.pin(colours[at])] = true;
  }

  pinFills(fills: Pixels, maxShift: f32): void {
    // An entry that is given up may have served an earlier fill, so this goes round until all are served.
    for (let before = 0; before < this.pinned;) {
      before = this.pinned;
      for (let at = 0; at < fills.length && this.pinned < this.entries / 2; at++) {
        const entry = this.palette.nearest(fills[at], toPoint(fills[at]));
        const colour = this.palette.colours[entry];
        if (!isOpaque(colour) || colourShift(fills[at], colour) > maxShift) this.pin(fills[at]);
      }
    }
  }

  private pin(colour: i32): i32 {
    const entry = this.leastMissed();
    this.replace(entry, colour);
    this.isPinned[entry] = true;
    this.pinned++;
    return entry;
  }

  /** The entry's neighbour takes over its colours, and so must not be the next to go. */
  private replace(entry: i32, colour: i32): void {
    this.losses[this.neighbours[entry]] += this.losses[entry] * 4;
    this.losses[entry] = f32.MAX_VALUE;
    this.palette.set(entry, colour);
  }

  private leastMissed(): i32 {
    let least = -1;
    for (let entry = 0; entry < this.entries; entry++)
      if (!this.isPinned[entry] && (least < 0 || this.losses[entry] < this.losses[least])) least = entry;
    return least;
  }

  private weighLoss(entry: i32): void {
    const palette = this.palette;
    let least = 1 << 21;
    for (let other = 0; other < this.entries; other++) {
      const away = distance(palette.points[entry], palette.points[other]);
      if (away >= least || other === entry) continue;
      if (isOpaque(palette.colours[entry]) && !isOpaque(palette.colours[other])) continue;
      least = away;
      this.neighbours[entry] = other;
    }
    this.losses[entry] = (this.means.weights[entry] * f32(least)) / UNIT;
  }
}
