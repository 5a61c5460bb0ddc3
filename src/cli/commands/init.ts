import { existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { basename, join, posix } from "node:path";
import { writeAtomically } from "../../support/atomic-write.js";
import { CONFIG_FORMATS } from "../../library/config-formats.js";
import { pack } from "../../library/pack.js";
import { configIn } from "../../config/locate.js";
import { scriptString } from "../../support/escape.js";
import { fileError, PolymerError } from "../../errors.js";
import type { OutputFile } from "../../model.js";
import { below } from "../../sources/files/pattern.js";
import { packageFile } from "../../support/package-file.js";
import { inProject } from "../../support/paths.js";
import { type Invocation, textFlag } from "../command.js";

const CONFIG = "sprites.config.ts";
const PREVIEW = "sprites.html";
const STYLESHEET = "public/stylesheets/sprites.css";

export async function run({ flags, terminal }: Invocation): Promise<number> {
  const root = process.cwd();
  const existing = configIn(root, CONFIG_FORMATS);
  if (existing)
    throw new PolymerError(
      "config",
      `${basename(existing)} is here already, and init overwrites nothing. Run \`polymer bond\` to build it.`,
    );

  const inRoot = (path: string): string => inProject(root, path) || ".";
  const sprites = inRoot(textFlag(flags, "sprites") ?? "public/images");
  const sources = inRoot(textFlag(flags, "sources") ?? posix.join(sprites, "sprites"));
  // A first build must not write over a file of the user's either.
  const [css, preview] = [STYLESHEET, PREVIEW].map((path) =>
    existsSync(path) ? path.replace("sprites.", "polymer-sprites.") : path,
  );
  const folder = posix.join(sources, "example");
  const examples = flags["no-examples"] || existsSync(folder) ? [] : await exampleIcons(folder);

  writeAtomically(root, [
    ...examples,
    { path: CONFIG, data: configText({ sprites, sources, css, preview }, Boolean(flags.windows)) },
  ]);
  try {
    mkdirSync(sources, { recursive: true });
  } catch (error) {
    throw fileError("write", sources, error);
  }

  const { green, bold } = terminal.colours;
  terminal.say(`${green("created")} ${CONFIG}`);
  terminal.say(
    `${green("created")} ${examples.length > 0 ? `${folder}/ with ${examples.length / 2} icons, each at 1× and 2×` : `${sources}/`}\n`,
  );
  const next = `run ${bold("polymer bond")} and open ${preview}.`;
  terminal.say(examples.length > 0 ? `Next, ${next}` : `Next, put a folder of icons in ${sources}/, ${next}`);
  terminal.say(`Each folder in ${sources}/ becomes one sheet.`);
  terminal.data({ written: [CONFIG, ...examples.map(({ path }) => path)] });
  return 0;
}

function configText(
  { sprites, sources, css, preview }: Record<"sprites" | "sources" | "css" | "preview", string>,
  windows: boolean,
): string {
  const served = below("public", `${sprites}/`);
  const url = served === undefined ? "relative" : `/${served}:filename`;
  const rule = `${posix.join(sources, ":name/*")} => ${posix.join(sprites, ":name.png")}`;
  return `// \`polymer help config\` lists every option. Paths are relative to this file.
import { defineConfig, sprite } from "polymer-sprites";

export default defineConfig({
  // A class for each icon: <span class="example-heart"></span>
  css: ${scriptString(css)},
  // A page that shows every icon and sheet.
  preview: ${scriptString(preview)},
  // Where the browser finds a sheet.
  url: ${scriptString(url)},${windows ? '\n  cache: "polymer.cache",' : ""}

  layout: "packed",
  padding: 2,

  sprites: [
    // One sheet for each folder, named after it.
    sprite(${scriptString(rule)}),
  ],
});
`;
}

/** The package holds them as SVG. They are handed over as most people's icons are: a PNG and its @2x. */
async function exampleIcons(folder: string): Promise<OutputFile[]> {
  const from = packageFile("fixtures/icons");
  const drawn = readdirSync(from).map(async (file) => {
    const name = basename(file, ".svg");
    const { sheets } = await pack(
      { [name]: readFileSync(join(from, file)) },
      { densities: [1, 2], quantise: false, optimise: 0 },
    );
    return sheets.map(({ density, data }) => ({ path: `${folder}/${name}${density === 1 ? "" : "@2x"}.png`, data }));
  });
  return (await Promise.all(drawn)).flat();
}
