/** Reads little-endian fields in turn, and throws at the end of its bytes. */
export class Cursor {
  readonly #data: Buffer;
  #at = 0;

  constructor(data: Buffer) {
    this.#data = data;
  }

  get left(): number {
    return this.#data.length - this.#at;
  }

  bytes(length: number): Buffer {
    if (length < 0 || length > this.left) throw new Error("a part of it runs past its end");
    this.#at += length;
    return this.#data.subarray(this.#at - length, this.#at);
  }

  skip(length: number): this {
    this.bytes(length);
    return this;
  }

  byte(): number {
    return this.bytes(1)[0];
  }

  word(): number {
    return this.bytes(2).readUInt16LE();
  }

  short(): number {
    return this.bytes(2).readInt16LE();
  }

  dword(): number {
    return this.bytes(4).readUInt32LE();
  }

  long(): number {
    return this.bytes(4).readInt32LE();
  }

  string(): string {
    return this.bytes(this.word()).toString();
  }
}
