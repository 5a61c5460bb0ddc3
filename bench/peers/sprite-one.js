// Usage: node sprite-one.js SOURCES OUT [sdf]
import { join } from "node:path";
import { generateSprite } from "@unvt/sprite-one";

const [sources, out, sdf] = process.argv.slice(2);
await generateSprite(join(out, "sprite"), [sources], [1, 2], Boolean(sdf));
