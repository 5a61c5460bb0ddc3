import { existsSync, readFileSync } from "node:fs";
import type { OutputFile } from "../../model.js";
import { scriptString, urlPart } from "../../support/escape.js";
import { packageFile } from "../../support/package-file.js";
import { below, joinPaths } from "../../support/paths.js";
import { copiesOf, dependsOn, freePath, type Starter, type Wishes } from "./starter.js";

/** What a page needs besides, once its library is bundled. */
const FOR_VITE: Record<string, string> = {
  maplibre: `  import { setWorkerUrl } from "maplibre-gl";
  import workerUrl from "maplibre-gl/dist/maplibre-gl-worker.mjs?worker&url";

  setWorkerUrl(workerUrl);
`,
};

/** An atlas for each folder of art. */
export function gameStarter(
  engine: "pixi" | "phaser",
  { sources = "art", sprites = "public/atlas", examples }: Wishes,
): Starter {
  const folder = joinPaths(sources, "example");
  const files = examples && !existsSync(folder) ? copiesOf("starters/game", folder) : undefined;
  const isPixi = engine === "pixi";
  const options = [
    isPixi
      ? "// For a sharper sheet, add @2x files. With SVG art, set densities: [1, 2] instead."
      : 'engine: "phaser",',
    "// The engine knows a frame by its name alone, so this keeps hero/walk apart from enemy/walk.",
    "rename: ({ sprite, name }) => `${sprite}/${name}`,",
    ...(files
      ? ['overrides: { "example/slime/*": { anchor: [0.5, 1] }, "example/panel": { borders: [10, 10, 10, 10] } },']
      : []),
  ];
  const loading = isPixi
    ? 'Load its bundle as the example does, with "hero" in place of "example".'
    : 'Load it as the example does, with "hero" in place of each "example", and call play("hero/walk").';
  return {
    call: "atlas",
    settings: `${previewSetting()}${isPixi ? bundlesSetting(sprites) : ""}
  sprites: [
    // One atlas for each folder. Frames that differ only in a closing number form an animation.
    atlas(${scriptString(`${joinPaths(sources, ":name/**/*")} => ${joinPaths(sprites, ":name.png")}`)}, {
      ${options.join("\n      ")}
    }),
  ],`,
    sources,
    examples: files && { folder, files, what: `${files.length} frames` },
    ...shownIn(engine, engine === "pixi" ? "pixi.js" : "phaser", sprites, files, [
      `Put your own art in a folder inside ${sources}/, and build again. ${sources}/hero/walk_1.png and walk_2.png\nbecome the animation "hero/walk". The preview page lists every name.`,
      ...(files ? [`${loading}\nWhen the example goes, remove its \`overrides\` and its lines in the page.`] : []),
    ]),
  };
}

/** A map sprite, as a map's style loads it. */
export function mapStarter({ sources = "map", sprites = "public/map", examples }: Wishes): Starter {
  const files = examples && !existsSync(sources) ? copiesOf("starters/map", sources) : undefined;
  const rule = scriptString(`${joinPaths(sources, "**/*")} => ${joinPaths(sprites, "sprite.png")}`);
  return {
    call: "mapSprite",
    settings: `${previewSetting()}
  sprites: [
    // An icon's name is its path, such as "poi/tent". A style can recolour those that \`sdf\` names.
    mapSprite(${rule}, { sdf: ${files ? '["poi/*"]' : "false"} }),
  ],`,
    sources,
    examples: files && { folder: sources, files, what: `${files.length} icons` },
    ...shownIn("maplibre", "maplibre-gl", sprites, files, [
      `Put your own icons in ${sources}/, and build again. A layer's "icon-image" names ${sources}/shop.svg as "shop".${files ? `\nThose in ${sources}/poi/ keep only their shape, for a layer to colour. If that folder goes, remove \`sdf\` from the config.` : ""}`,
    ]),
  };
}

function bundlesSetting(sprites: string): string {
  return `  // What Assets.init takes: a bundle for each atlas. Add sounds and the like with files: { example: "sounds/**" }.
  bundles: { path: ${scriptString(joinPaths(sprites, "manifest.json"))} },\n`;
}

function previewSetting(): string {
  return `  // A page that shows every frame and sheet.\n  preview: ${scriptString(freePath("sprites.html"))},\n`;
}

/** A page that needs no bundler, or one for Vite where the project has that, and the steps that lead to it. */
function shownIn(
  stack: string,
  library: string,
  sprites: string,
  examples: OutputFile[] | undefined,
  own: string[],
): Pick<Starter, "pages" | "steps"> {
  const build = "Run `npx polymer build`. Or leave `npx polymer watch` running, which builds whenever you save.";
  if (!examples) return { pages: [], steps: [...own, build] };
  const path = freePath("index.html", freePath("polymer-example.html"));
  const hasVite = dependsOn("vite");
  // Vite serves public/ as the root of the site, and finds a package by its name.
  const url = ((hasVite ? below("public", sprites) : undefined) ?? sprites).split("/").map(urlPart).join("/");
  const page = readFileSync(packageFile(`starters/${stack}.html`), "utf8").replaceAll("SHEETS", () => url);
  const data = hasVite ? page.replace(/"\.\/node_modules\/.*\n/, `"${library}";\n${FOR_VITE[stack] ?? ""}`) : page;
  const serve = hasVite
    ? `Start Vite's dev server, and open /${path}.`
    : `Serve this folder, as with \`npx http-server . -c-1\`, and open /${path}.`;
  return { pages: [{ path, data }], steps: [`Run \`npm install ${library}\`.`, build, serve, ...own] };
}
