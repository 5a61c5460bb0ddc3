import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { OpenProject, RewriteUrl } from "../../index.js";
import { hasMarks, jsonAsModule, markFor, MODULE } from "../sheet-marks.js";

/** webpack has no public folder, so a sheet reaches the browser only as an asset. One with a whole URL is elsewhere. */
export class Sheets {
  readonly #project: OpenProject;
  /** The sheets by the URLs that stylesheets have for them. Sass copies a relative one into whichever stylesheet includes it. */
  #byUrl = new Map<string, string>();
  /** The outputs that are modules and name sheets, with marks for the URLs. */
  #modules = new Map<string, string>();

  constructor(project: OpenProject) {
    this.#project = project;
  }

  /** The sheet that a stylesheet in `folder` means by a URL. A file that is really there comes first. */
  fileAt(url: string, folder: string): string | undefined {
    const path = url.replace(/^\.\/|[?#].*/gs, "");
    const file = this.#byUrl.get(path);
    return file && (path.startsWith("/") || !existsSync(resolve(folder, path))) ? file : undefined;
  }

  moduleAt(file: string): string | undefined {
    return this.#modules.get(file);
  }

  /** To be called after a build. */
  async update(): Promise<void> {
    const byUrl = new Map<string, string>();
    const modules = new Map<string, string>();
    const rewrite: RewriteUrl = (url, from, { path, data }) => {
      // An atlas's data names its sheets, so neither can be renamed.
      if (path === null || data || /^([a-z]+:|\/\/)/i.test(url)) return url;
      const file = resolve(this.#project.root, path);
      const plain = url.replace(/[?#].*/s, "");
      if (url.startsWith("/") || /\.(s[ac]ss|less|styl(us)?)$/i.test(from))
        byUrl.set(plain, file).set(decodeURIComponent(plain), file);
      return markFor(file);
    };
    for (const file of this.#project.files) {
      const text = await this.#project.render(file, rewrite);
      if (text && MODULE.test(file) && hasMarks(text))
        modules.set(file, file.endsWith(".json") ? jsonAsModule(text) : text);
    }
    this.#byUrl = byUrl;
    this.#modules = modules;
  }
}
