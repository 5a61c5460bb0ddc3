import { filled, Pixels, slotOf } from "../pixels";

/** Numbers the distinct colours in the order that they come. */
export class ColourIndex {
  colours: Pixels = new StaticArray<i32>(256);
  size: i32 = 0;
  private bits: i32 = 9;
  private slots: StaticArray<i32> = filled<i32>(512, -1);

  numberOf(colour: i32): i32 {
    const slot = this.slotFor(colour);
    if (this.slots[slot] >= 0) return this.slots[slot];
    this.colours[this.size] = colour;
    this.slots[slot] = this.size++;
    if (this.size === this.colours.length) this.grow();
    return this.size - 1;
  }

  /** The number of each pixel's colour. */
  numbersOf(pixels: Pixels): StaticArray<i32> {
    const numbers = new StaticArray<i32>(pixels.length);
    for (let at = 0; at < pixels.length; at++)
      numbers[at] = at > 0 && pixels[at] === pixels[at - 1] ? numbers[at - 1] : this.numberOf(pixels[at]);
    return numbers;
  }

  private slotFor(colour: i32): i32 {
    const slots = this.slots;
    let slot = slotOf(colour, this.bits);
    while (slots[slot] >= 0 && this.colours[slots[slot]] !== colour) slot = (slot + 1) & (slots.length - 1);
    return slot;
  }

  private grow(): void {
    const colours = new StaticArray<i32>(this.size * 4);
    this.bits += 2;
    this.slots = filled<i32>(1 << this.bits, -1);
    for (let number = 0; number < this.size; number++) {
      colours[number] = this.colours[number];
      this.slots[this.slotFor(colours[number])] = number;
    }
    this.colours = colours;
  }
}
