import type { OutputFile } from "../../model.js";
import { forwardSlashes, joinPaths } from "../../support/paths.js";
import { count } from "../../support/words.js";
import { urlPart, wholeUrl, xmlText } from "../../support/escape.js";
import { previewPage, type Section } from "../../outputs/preview/preview-page.js";
import { relativeUrl } from "../../outputs/urls.js";
import { KIT_TYPES, type KitFolder, type KitMode, kitModes, type KitType } from "./kit-model.js";
import type { KitSettings } from "./kit-options.js";
import { emitLoader } from "./kit-loader.js";
import { emitKitStylesheet, kitClass } from "./kit-stylesheet.js";

/** A kit's text files: the stylesheets, and with CSS the loader and the previews. */
export function emitKit(folders: KitFolder[], settings: KitSettings, root: string): OutputFile[] {
  const { css, sass, out, sassout } = settings;
  const variants = KIT_TYPES.flatMap((type) => kitModes(settings).map((mode) => ({ type, mode })));
  // Sass is taken to compile into the output folder too, so both get URLs from there.
  const urlOf = (path: string): string => relativeUrl(joinPaths(out, "_"), path, root);
  const stylesheets = (folder: string, start: string, syntax: "css" | "scss"): OutputFile[] =>
    variants.map(({ type, mode }) => ({
      path: joinPaths(folder, `${start}-${type}-${mode}.${syntax}`),
      data: emitKitStylesheet(folders, settings, { type, mode, syntax, urlOf }),
    }));

  const files = sass === false ? [] : stylesheets(sassout, sass, "scss");
  if (css === false) return files;

  const cssName = (type: KitType, mode: KitMode): string => urlPart(`${css}-${type}-${mode}.css`);
  const embed = wholeUrl(forwardSlashes(settings.embed)).replace(/\/$/, "");
  const base = [embed, ...out.split("/").filter(Boolean).map(urlPart)].join("/");
  const previews = [
    { label: "loader", file: `${css}-preview.html`, head: emitLoader(cssName) },
    ...variants.map(({ type, mode }) => ({
      label: `${type} ${mode}`,
      file: `${css}-${type}-${mode}-preview.html`,
      head: `<link rel="stylesheet" href="${cssName(type, mode)}">`,
    })),
  ];
  const sections = folders.map((folder) => sectionOf(folder, settings.prefix));
  return [
    ...files,
    ...stylesheets(out, css, "css"),
    {
      path: joinPaths(out, `${css}-loader-fragment.html`),
      data: emitLoader((type, mode) => `${base}/${cssName(type, mode)}`),
      ownerOf: (found) => (found.includes("SVG11/feature#Image") ? "unknown" : "someone else"),
    },
    ...previews.map(({ file, head }) => {
      const links = previews.map((other) =>
        other.file === file ? `<b>${other.label}</b>` : `<a href="${xmlText(urlPart(other.file))}">${other.label}</a>`,
      );
      return {
        path: joinPaths(out, file),
        data: previewPage({ title: "Icon kit", head, links: links.join(""), sections, background: "Chequered" }),
      };
    }),
  ];
}

function sectionOf({ name, icons }: KitFolder, prefix: string): Section {
  const tiles = icons.map((icon) => {
    const own = kitClass(icon, prefix);
    return {
      label: own,
      about: `${icon.width}×${icon.height}`,
      copy: own,
      size: icon,
      icon: `<span class="${xmlText(own)}" style="width:${icon.width}px;height:${icon.height}px"></span>`,
    };
  });
  return { name, summary: count(icons.length, "icon"), tiles };
}
