import { existsSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import type { OutputFile } from "../../model.js";
import { scriptString, urlPart } from "../../support/escape.js";
import { packageFile } from "../../support/package-file.js";
import { copiesOf, freePath, type Starter, type Wishes } from "./starter.js";

/** An atlas for each folder of art. */
export function gameStarter(
  engine: "pixi" | "phaser",
  { sources = "art", sprites = "public/atlas", examples }: Wishes,
): Starter {
  const folder = posix.join(sources, "example");
  const files = examples && !existsSync(folder) ? copiesOf("starters/game", folder) : undefined;
  const options = [
    engine === "pixi" ? "densities: [1, 2]," : 'engine: "phaser",',
    ...(files ? ['overrides: { "slime/*": { anchor: [0.5, 1] }, panel: { borders: [10, 10, 10, 10] } },'] : []),
  ];
  return {
    call: "atlas",
    settings: `${previewSetting()}
  sprites: [
    // One atlas for each folder. Frames that differ only in a closing number form an animation.
    atlas(${scriptString(`${posix.join(sources, ":name/**/*")} => ${posix.join(sprites, ":name.png")}`)}, {
      ${options.join("\n      ")}
    }),
  ],`,
    sources,
    examples: files && { folder, files, what: `${files.length} frames` },
    ...shownIn(engine, engine === "pixi" ? "pixi.js" : "phaser", sprites, files, [
      `Put your own art in a folder inside ${sources}/.${files ? " When the example goes, remove its `overrides` too." : ""}`,
    ]),
  };
}

/** The sprite of a map style. */
export function mapStarter({ sources = "map", sprites = "public/map", examples }: Wishes): Starter {
  const files = examples && !existsSync(sources) ? copiesOf("starters/map", sources) : undefined;
  const rule = scriptString(`${posix.join(sources, "**/*")} => ${posix.join(sprites, "sprite.png")}`);
  return {
    call: "mapSprite",
    settings: `${previewSetting()}
  sprites: [
    // An icon's name is its path, such as "poi/tent". A style can recolour those that \`sdf\` names.
    mapSprite(${rule}, { sdf: ${files ? '["poi/*"]' : "false"} }),
  ],`,
    sources,
    examples: files && { folder: sources, files, what: `${files.length} icons` },
    ...shownIn("maplibre", "maplibre-gl", sprites, files, [`Put your own icons in ${sources}/.`]),
  };
}

function previewSetting(): string {
  return `  // A page that shows every frame and sheet.\n  preview: ${scriptString(freePath("sprites.html"))},\n`;
}

/** A page that needs no bundler, and the steps that lead to it. */
function shownIn(
  stack: string,
  library: string,
  sprites: string,
  examples: OutputFile[] | undefined,
  own: string[],
): Pick<Starter, "pages" | "steps"> {
  const build = "Run `npx polymer build`.";
  if (!examples) return { pages: [], steps: [...own, build] };
  const path = freePath("index.html", freePath("polymer-example.html"));
  const url = sprites.split("/").map(urlPart).join("/");
  const data = readFileSync(packageFile(`starters/${stack}.html`), "utf8").replaceAll("SHEETS", () => url);
  const serve = `Serve this folder, as with \`npx http-server -c-1\`, and open /${path}.`;
  return { pages: [{ path, data }], steps: [`Run \`npm install ${library}\`.`, build, serve, ...own] };
}
