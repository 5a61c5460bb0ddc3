// Compiles src/kernels to WebAssembly. That takes some seconds, so the result is kept for as long as the source stands.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, renameSync } from "node:fs";

const SOURCE = "src/kernels";
// Arrays are not bounds-checked, and memory is one stack that is emptied after each call.
// Warning 112 is about passing vectors to JavaScript, which no kernel does.
const FLAGS = "-O3 --enable simd --runtime stub --uncheckedBehavior always --use abort= --disableWarning 112".split(
  " ",
);

export async function buildKernels() {
  const files = readdirSync(SOURCE, { recursive: true }).filter((file) => file.endsWith(".ts"));
  const hash = createHash("sha256").update(String(FLAGS));
  for (const file of [...files.toSorted().map((one) => `${SOURCE}/${one}`), "node_modules/assemblyscript/package.json"])
    hash.update(readFileSync(file));
  const kept = `node_modules/.cache/polymer-kernels/${hash.digest("hex").slice(0, 16)}.wasm`;
  if (!existsSync(kept)) {
    const { main } = await import("assemblyscript/asc");
    const fresh = `${kept}.${process.pid}`;
    const { error } = await main([`${SOURCE}/index.ts`, ...FLAGS, "--outFile", fresh], { stderr: process.stderr });
    if (error) throw error;
    renameSync(fresh, kept);
  }
  return { outputFiles: [{ path: "dist/kernels.wasm", contents: readFileSync(kept) }] };
}
