// Usage: node svg-sprite.js SOURCES OUT
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import SvgSprite from "svg-sprite";

const [sources, out] = process.argv.slice(2);
const spriter = new SvgSprite({ mode: { symbol: true } });
for (const file of readdirSync(sources))
  spriter.add(join(sources, file), file, readFileSync(join(sources, file), "utf8"));
const { result } = await spriter.compileAsync();
writeFileSync(join(out, "icons.svg"), result.symbol.sprite.contents);
