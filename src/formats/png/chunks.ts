import { crc32 } from "node:zlib";
import { asBuffer } from "../../support/text.js";

export interface Chunk {
  type: string;
  data: Buffer;
}

const SIGNATURE = Buffer.from([0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a]);

export function isPng(data: Uint8Array): boolean {
  return SIGNATURE.every((byte, at) => data[at] === byte);
}

/** The chunks from IHDR to IEND, or undefined if the file ends before IEND. */
export function readChunks(png: Uint8Array): Chunk[] | undefined {
  const bytes = asBuffer(png);
  const chunks: Chunk[] = [];
  for (let at = SIGNATURE.length; at + 12 <= bytes.length;) {
    const end = at + 8 + bytes.readUInt32BE(at);
    const type = String.fromCharCode(bytes[at + 4], bytes[at + 5], bytes[at + 6], bytes[at + 7]);
    chunks.push({ type, data: bytes.subarray(at + 8, end) });
    if (type === "IEND") return chunks[0].type === "IHDR" && chunks[0].data.length === 13 ? chunks : undefined;
    at = end + 4;
  }
  return undefined;
}

/** For a chunk from `readChunks`, whose type and checksum lie on either side of its data. */
export function hasRightSum({ data }: Chunk): boolean {
  const whole = Buffer.from(data.buffer, data.byteOffset - 4, data.length + 8);
  return crc32(whole.subarray(0, -4)) === whole.readUInt32BE(data.length + 4);
}

export function chunkData(chunks: Chunk[], type: string): Buffer | undefined {
  return chunks.find((chunk) => chunk.type === type)?.data;
}

export function chunkBytes({ type, data }: Chunk): Buffer[] {
  const head = Buffer.alloc(8);
  head.writeUInt32BE(data.length);
  head.write(type, 4, "latin1");
  const tail = Buffer.alloc(4);
  const typeSum = crc32(head.subarray(4));
  // zlib takes an empty buffer as a request for the initial sum.
  tail.writeUInt32BE(data.length > 0 ? crc32(data, typeSum) : typeSum);
  return [head, data, tail];
}

export function writeChunks(chunks: Chunk[]): Buffer {
  return Buffer.concat([SIGNATURE, ...chunks.flatMap(chunkBytes)]);
}
