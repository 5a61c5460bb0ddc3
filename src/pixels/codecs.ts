import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { startingModule } from "../support/machine-faults.js";
import { once } from "../support/once.js";

type Imagequant = typeof import("libimagequant-wasm/wasm/libimagequant_wasm.js");
type Oxipng = typeof import("@jsquash/oxipng/codec/pkg/squoosh_oxipng.js");

const require = createRequire(import.meta.url);

// The main entries of both wasm packages are written for browsers, so their bindings are started by hand.

export const loadImagequant: () => Promise<Imagequant> = once(async () => {
  const bindings = await import("libimagequant-wasm/wasm/libimagequant_wasm.js");
  startingModule("libimagequant", () =>
    bindings.initSync({ module: readFileSync(require.resolve("libimagequant-wasm/wasm/libimagequant_wasm_bg.wasm")) }),
  );
  return bindings;
});

export const loadOxipng: () => Promise<Oxipng> = once(async () => {
  const hadImageData = "ImageData" in globalThis;
  const bindings = await import("@jsquash/oxipng/codec/pkg/squoosh_oxipng.js");
  // The bindings plant a global that they never use, and that misleads feature detection in a host application.
  if (!hadImageData) Reflect.deleteProperty(globalThis, "ImageData");
  startingModule("oxipng", () =>
    bindings.initSync(readFileSync(require.resolve("@jsquash/oxipng/codec/pkg/squoosh_oxipng_bg.wasm"))),
  );
  return bindings;
});
