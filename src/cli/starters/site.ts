import { existsSync } from "node:fs";
import { pack } from "../../library/pack.js";
import type { OutputFile } from "../../model.js";
import { scriptString } from "../../support/escape.js";
import { below, joinPaths } from "../../support/paths.js";
import { copiesOf, freePath, type Starter, type Wishes } from "./starter.js";

/** Sheets and a stylesheet. */
export async function siteStarter({ sprites = "public/images", ...wishes }: Wishes): Promise<Starter> {
  const sources = wishes.sources ?? joinPaths(sprites, "sprites");
  const css = freePath("public/stylesheets/sprites.css");
  const preview = freePath("sprites.html");
  const folder = joinPaths(sources, "example");
  const files = wishes.examples && !existsSync(folder) ? await exampleIcons(folder) : undefined;
  const served = below("public", `${sprites}/`);
  return {
    call: "sprite",
    settings: `  // A class for each icon: <span class="example-heart"></span>
  css: ${scriptString(css)},
  // A page that shows every icon and sheet.
  preview: ${scriptString(preview)},
  // Where the browser finds a sheet.
  url: ${scriptString(served === undefined ? "relative" : `/${served}:filename`)},

  layout: "packed",
  padding: 2,

  sprites: [
    // One sheet for each folder, named after it.
    sprite(${scriptString(`${joinPaths(sources, ":name/*")} => ${joinPaths(sprites, ":name.png")}`)}),
  ],`,
    sources,
    examples: files && { folder, files, what: `${files.length / 2} icons, each at 1× and 2×` },
    pages: [],
    steps: [
      `Put ${files ? "your own icons" : "icons"} in a folder inside ${sources}/. Each folder there becomes one sheet.`,
      `Run \`npx polymer bond\`, and open ${preview} to see them.`,
      `In a page that is served from public/, write:
<link rel="stylesheet" href="${css.slice("public".length)}">
<span class="${files ? "example-heart" : "folder-icon"}"></span>`,
    ],
  };
}

/** The package holds them as SVG. They are handed over as most people's icons are: a PNG and its @2x. */
async function exampleIcons(folder: string): Promise<OutputFile[]> {
  const drawn = copiesOf("fixtures/icons", folder).map(async ({ path, data }) => {
    const { sheets } = await pack({ icon: data as Buffer }, { densities: [1, 2], quantise: false, optimise: 0 });
    return sheets.map((sheet) => ({
      path: path.replace(/\.svg$/, sheet.density === 1 ? ".png" : "@2x.png"),
      data: sheet.data,
    }));
  });
  return (await Promise.all(drawn)).flat();
}
