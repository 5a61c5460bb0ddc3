import { addressOf, channelOf, isOpaque, premultiplied } from "../pixels";

/** The weighted mean of the colours that go to each entry of a palette. */
export class Means {
  readonly weights: StaticArray<f32>;
  private readonly sums: StaticArray<f32>;

  constructor(entries: i32) {
    this.weights = new StaticArray<f32>(entries);
    this.sums = new StaticArray<f32>(entries * 4);
  }

  add(entry: i32, colour: i32, weight: f32): void {
    const sum = addressOf(this.sums, entry * 4);
    const weighted = f32x4.mul(f32x4.convert_i32x4_s(premultiplied(colour)), f32x4.splat(weight));
    v128.store(sum, f32x4.add(v128.load(sum), weighted));
    this.weights[entry] += weight;
  }

  /** The entry's colour, moved `step` times the way to its mean. An opaque entry stays opaque. */
  moved(entry: i32, present: i32, step: f32): i32 {
    const alpha = this.sums[entry * 4 + 3] / 255;
    if (alpha === 0) return present;
    let colour = (isOpaque(present) ? 255 : max(1, towards(present >>> 24, alpha / this.weights[entry], step))) << 24;
    for (let channel = 0; channel < 3; channel++)
      colour |= towards(channelOf(present, channel), this.sums[entry * 4 + channel] / alpha, step) << (8 * channel);
    return colour;
  }
}

function towards(from: i32, to: f32, step: f32): i32 {
  return min(255, max(0, i32(nearest<f32>(f32(from) + (to - f32(from)) * step))));
}
