import { compile } from "../compile/compile.js";
import { optionsFor } from "../kinds/plain.js";
import { messageOf, PolymerError } from "../errors.js";
import { openImage } from "../formats/source/open.js";
import { type Chunk, chunkData, readChunks, writeChunks } from "../formats/png/chunks.js";
import { oxipng } from "../formats/png/oxipng.js";
import { fileInMemory } from "../sources/memory.js";
import { planSprite } from "../sources/plan.js";
import { minBy } from "../support/order.js";

export interface OptimiseOptions {
  effort: number;
  quantise: boolean;
  minQuality: number;
  maxShift: number | false | undefined;
}

/** Chunks that change how a file looks. A result that has lost one is not used. */
const APPEARANCE = new Set(["iCCP", "sRGB", "gAMA", "cHRM", "cICP", "eXIf", "acTL", "fcTL"]);
/** Chunks that hold the pixels, or speak of them in a form that a palette would change. */
const PIXELS = new Set(["IHDR", "PLTE", "tRNS", "IDAT", "IEND", "bKGD", "sBIT", "hIST"]);

/** The smallest form of a PNG that keeps its colour information, animation and metadata: perhaps the file itself. */
export async function optimisePng(
  png: Uint8Array,
  path: string,
  options: OptimiseOptions,
  alone: boolean,
): Promise<Uint8Array> {
  const { width, height } = await openImage(png, path);
  const all = readChunks(png) as Chunk[];
  // Apple's iDOT holds offsets into the compressed pixels, which are about to move.
  const chunks = all.filter(({ type }) => type !== "iDOT");
  const candidates = [png];
  try {
    candidates.push(
      await oxipng(chunks.length < all.length ? writeChunks(chunks) : png, options.effort, width * height * 4, alone),
    );
  } catch (cause) {
    if (cause instanceof PolymerError) throw cause;
    throw new PolymerError(
      "source",
      `${path} is damaged, and is left as it is (${messageOf(cause)}). Export or copy it again.`,
      { cause },
    );
  }
  // A palette cannot carry a grey profile, and the frames of an animation would each need their own.
  const isGrey = (chunks[0].data[9] & 2) === 0;
  if (options.quantise && !chunkData(chunks, "acTL") && !(isGrey && chunkData(chunks, "iCCP")))
    candidates.push(await quantise(chunks, path, options));

  const appearance = (file: Uint8Array): string =>
    String(
      readChunks(file)
        ?.flatMap(({ type }) => (APPEARANCE.has(type) ? type : []))
        .toSorted(),
    );
  return minBy(
    candidates.filter((file) => appearance(file) === appearance(png)),
    ({ length }) => length,
  );
}

/** Works on the bare samples, and then puts back what says how to show them. */
async function quantise(
  chunks: Chunk[],
  path: string,
  { effort, minQuality, maxShift }: OptimiseOptions,
): Promise<Uint8Array> {
  const bare = writeChunks(chunks.filter(({ type }) => PIXELS.has(type)));
  const options = optionsFor("png", { optimise: effort, minQuality, maxShift, densities: false, maxSize: Infinity });
  const { pages } = await compile(planSprite(path, [{ ...fileInMemory(path, bare), name: path }], options));
  const [header, ...rest] = readChunks(pages[0].sheets[0].data) as Chunk[];
  const clashes = (header.data[9] & 2) === 0 && chunkData(chunks, "iCCP");
  return clashes
    ? writeChunks(chunks)
    : writeChunks([header, ...chunks.filter(({ type }) => !PIXELS.has(type)), ...rest]);
}
