// Usage: node assetpack.js SOURCES OUT [atlas]. SOURCES is the only folder in its parent.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { AssetPack } from "@assetpack/core";
import { compress } from "@assetpack/core/image";
import { texturePacker } from "@assetpack/core/texture-packer";

const [sources, out, atlas] = process.argv.slice(2);
await new AssetPack({
  entry: dirname(sources),
  output: out,
  cache: false,
  logLevel: "error",
  assetSettings: [{ files: ["*"], metaData: { tps: true } }],
  pipes: [
    texturePacker({
      texturePacker: { padding: 2, allowTrim: Boolean(atlas), allowRotation: Boolean(atlas) },
      resolutionOptions: { resolutions: { default: 1 } },
    }),
    compress({ png: true, jpg: false, webp: false }),
  ],
}).run();

const frames = readdirSync(out)
  .filter((file) => file.endsWith(".json"))
  .map((file) => JSON.parse(readFileSync(join(out, file), "utf8")))
  .flatMap((atlas) =>
    Object.entries(atlas.frames).map(([file, { frame }]) => ({
      file,
      sheet: join(out, atlas.meta.image.replace(/\?.*/, "")),
      x: frame.x,
      y: frame.y,
      width: frame.w,
      height: frame.h,
    })),
  );
writeFileSync(join(out, "frames.json"), JSON.stringify(frames));
