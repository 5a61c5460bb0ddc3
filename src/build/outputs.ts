import type { Project } from "../config/project.js";
import { emitCss } from "../emit/css.js";
import { manifestOf, toJson } from "../emit/manifest.js";
import { emitSass } from "../emit/sass.js";
import { checkSpriteClasses } from "../emit/selectors.js";
import { emitTypes } from "../emit/types.js";
import { type UrlOf, urlsFrom } from "../emit/url.js";
import type { OutputFile } from "../model.js";
import { decodeText } from "../support/text.js";
import type { Build } from "./build.js";
import type { BuiltSprite } from "./sprite.js";

/** Lets a front door change a URL as the file `from` will hold it. */
export type Rebase = (url: string, from: string) => string;

/** Every text output. They are cheap, and are always made anew, so a changed function or template needs no tracking. */
export async function emitOutputs(
  project: Project,
  built: BuiltSprite[],
  build: Build,
  rebase?: Rebase,
): Promise<OutputFile[]> {
  const sprites = built.map(({ sprite }) => sprite);
  const { sass, css, json, types, preview } = project.outputs;
  const urls = (from: string): UrlOf => {
    const urlOf = urlsFrom(from, project.root);
    return rebase ? (sprite, sheet) => rebase(urlOf(sprite, sheet), from) : urlOf;
  };

  const files: OutputFile[] = [];
  if (css || preview) checkSpriteClasses(sprites);
  if (css) files.push({ path: css, data: emitCss(sprites, urls(css)) });
  if (sass) files.push({ path: sass, data: emitSass(sprites, urls(sass), /\.scss$/i.test(sass) ? "scss" : "sass") });
  if (json) files.push({ path: json, data: toJson(manifestOf(sprites, urls(json))) });
  if (types) files.push({ path: types, data: emitTypes(sprites, urls(types)) });
  if (preview) {
    const { emitPreview } = await import("../emit/preview/preview.js");
    files.push({
      path: preview,
      data: emitPreview(sprites, { read: (path) => build.read(path), size: (path) => build.sources.sizeOf(path) }),
    });
  }

  const readText = (path: string): string => decodeText(build.sources.read(path), path);
  for (const { sprite, plan } of built) {
    for (const stylesheet of plan.stylesheets) {
      const { emitStylesheet } = await import("../emit/stylesheets/stylesheet.js");
      files.push(...emitStylesheet(sprite, stylesheet, urls(stylesheet.path), readText));
    }
  }
  return files;
}

export function templatesOf({ rules }: Project): string[] {
  return rules.flatMap(({ stylesheets }) =>
    stylesheets.flatMap(({ template }) => (typeof template === "string" ? template : [])),
  );
}
