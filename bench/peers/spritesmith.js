// Usage: node spritesmith.js SOURCES OUT [pngquant [undithered]] [optipng]
import { execFileSync } from "node:child_process";
import { readdirSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { promisify } from "node:util";
import Spritesmith from "spritesmith";

const [sources, out, ...steps] = process.argv.slice(2);
const src = readdirSync(sources)
  .filter((file) => file.endsWith(".png"))
  .map((file) => join(sources, file));
const { image, coordinates } = await promisify(Spritesmith.run)({ src, padding: 2 });

const sheet = join(out, "sheet.png");
writeFileSync(sheet, image);
const undithered = steps.includes("undithered") ? ["--nofs", "--speed", "1"] : [];
if (steps.includes("pngquant")) execFileSync("pngquant", [...undithered, "--force", "--ext", ".png", sheet]);
if (steps.includes("optipng")) execFileSync("optipng", ["-quiet", "-o2", sheet]);

const frames = Object.entries(coordinates).map(([path, frame]) => ({ file: basename(path), sheet, ...frame }));
writeFileSync(join(out, "frames.json"), JSON.stringify(frames));
