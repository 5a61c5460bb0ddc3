import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Script } from "node:vm";
import { crc32 } from "node:zlib";
import { packageFile } from "../support/package-file.js";
import { hasUserCache, keepFile, readKept } from "../support/user-cache.js";

/** Loads the command's bundle. V8's bytecode for it is kept, which saves just over a tenth of a small build. */
export function loadCommand(): typeof import("./main.js") {
  const filename = packageFile("dist/cli.cjs");
  const bundle = readFileSync(filename);
  const source = `(function (module, require, __filename, __import) {${bundle.toString()}\n})`;
  const build = readFileSync(packageFile("dist/build-id"), "utf8").slice(0, 16);
  // V8 compares only the lengths of the sources, and so would miss a patch.
  const kept = `bytecode/${build}-${crc32(bundle).toString(16)}-${process.version}-${process.arch}`;
  const cachedData = readBytecode(kept);
  const script = new Script(source, { filename, cachedData });
  // V8 also refuses bytecode when it runs with other flags, and would then refuse a new file as well.
  if (!cachedData && hasUserCache()) process.once("exit", () => keepFile(kept, compileWhole(source, filename)));

  const module = { exports: {} };
  // A script that comes from bytecode cannot `import()` by itself, so the bundle calls this in its place.
  script.runInThisContext()(module, createRequire(filename), filename, (specifier: string) => import(specifier));
  return module.exports as typeof import("./main.js");
}

/** V8 trusts what it is given, so a file that was cut short or damaged must be caught here. */
function readBytecode(path: string): Buffer | undefined {
  const data = readKept(path);
  return data && data.length > 4 && data.readUInt32LE() === crc32(data.subarray(4)) ? data.subarray(4) : undefined;
}

/** A checksum, and the bytecode of every function: not only of those that this run happened to call. */
function compileWhole(source: string, filename: string): Buffer {
  const { setFlagsFromString } = createRequire(filename)("node:v8") as typeof import("node:v8");
  setFlagsFromString("--no-lazy");
  // With the same place as before, V8 would hand back the script that it has already.
  const script = new Script(source, { filename, columnOffset: 1 });
  setFlagsFromString("--lazy");
  const data = Buffer.concat([Buffer.alloc(4), script.createCachedData()]);
  data.writeUInt32LE(crc32(data.subarray(4)));
  return data;
}
