import { dirname, isAbsolute, relative, resolve, sep } from "node:path";
import type { OpenProject, RewriteUrl } from "../../index.js";
import { percentDecoded } from "../../support/escape.js";
import { markFor, MODULE, replaceMarks, sameOnBothSides } from "../sheet-marks.js";

export interface Site {
  command: string;
  base: string;
  /** Absolute, or empty when there is none. */
  publicDir: string;
}

/** A symbol cannot be used from a data URI, so a sheet is never inlined. */
export const AS_ASSET = "?url&no-inline";

/** A file's path in the public folder, or undefined if it is elsewhere. */
export function inPublic({ publicDir }: Site, file: string): string | undefined {
  const path = relative(publicDir, file);
  return publicDir === "" || path.startsWith(`..${sep}`) || isAbsolute(path) ? undefined : path.replaceAll(sep, "/");
}

/** Outputs as the browser should get them. On disk they stay as `polymer bond` writes them, whatever the `base`. */
export class Served {
  readonly #project: OpenProject;
  readonly #site: Site;

  constructor(project: OpenProject, site: Site) {
    this.#project = project;
    this.#site = site;
  }

  /** An output that is imported. Vite itself sees to the URLs in stylesheets. */
  module(file: string): Promise<string | undefined> | undefined {
    if (!MODULE.test(file)) return undefined;
    return this.#project.render(file, (url, from, sheet) => {
      if (sheet.path === null) return url;
      const own = resolve(this.#project.root, sheet.path);
      const path = inPublic(this.#site, own);
      // Only Vite knows where a public file ends up under a relative `base`, or `renderBuiltUrl`.
      const isPublicUrl = path !== undefined && percentDecoded(url.replace(/[?#].*/s, "")) === `/${path}`;
      if (isPublicUrl && this.#site.command === "build")
        return url.replace(/^[^?#]*(?=\/)/, (folder) => markFor(`${percentDecoded(folder)}/`));
      // An atlas's data names its sheets, so neither can be renamed.
      if (sheet.data || !this.#leadsTo(url, from, sheet.path)) return this.#withBase(url);
      return markFor(path === undefined ? own : `/${path}`);
    });
  }

  /** An output in the public folder, which Vite would hand on as it is. */
  publicText(file: string): Promise<string | undefined> {
    const { base, publicDir } = this.#site;
    const rewrite: RewriteUrl = (url) => {
      if (!file.endsWith(".css") || !base.startsWith(".") || !isFromRoot(url)) return this.#withBase(url);
      return (relative(dirname(file), publicDir).replaceAll(sep, "/") || ".") + url;
    };
    return /\.(s[ac]ss|less|styl(us)?)$/i.test(file) ? Promise.resolve(undefined) : this.#project.render(file, rewrite);
  }

  #withBase(url: string): string {
    return isFromRoot(url) ? this.#site.base.replace(/\/?$/, "") + url : url;
  }

  #leadsTo(url: string, from: string, sheet: string): boolean {
    const { root } = this.#project;
    return (
      !/^(\/|[a-z]+:)/i.test(url) && resolve(root, dirname(from), decodeURIComponent(url)) === resolve(root, sheet)
    );
  }
}

/** What Vite has compiled of a module with marks, with its sheets imported as assets. */
export function withImports(code: string, { base }: Site): string {
  const requests: string[] = [];
  const module = replaceMarks(code, (path, rest) => {
    // The mark of a public folder is followed by the file's name, and by any query. Such a file is never inlined.
    const [, name, query] = /^\/([^?#]*)(.*)/s.exec(rest) ?? [];
    const request = path.replaceAll(sep, "/") + (name ? `${percentDecoded(name)}?url` : AS_ASSET);
    const url = sameOnBothSides(`__polymerSheet${requests.push(request)}`, base);
    return query ? `(${url} + ${JSON.stringify(query)})` : url;
  });
  // Imports are hoisted, and at the end they move no line of a source map.
  const imports = requests.map((request, at) => `\nimport __polymerSheet${at + 1} from ${JSON.stringify(request)};`);
  return module + imports.join("");
}

function isFromRoot(url: string): boolean {
  return /^\/(?!\/)/.test(url);
}
