import { dirname, relative, resolve } from "node:path";
import type { Rebase } from "../build/outputs.js";
import { below } from "../sources/pattern.js";
import { forwardSlashes, projectPath } from "../support/paths.js";

export interface Site {
  base: string;
  /** Absolute, or empty when there is none. */
  publicDir: string;
}

/**
 * Puts `base` before root-relative URLs in the files that Vite does not process: data files, and CSS in the public
 * folder. In the stylesheets that it does process, Vite adds `base` itself, and would add it twice.
 */
export function rebaseFor({ base, publicDir }: Site, root: string): Rebase {
  return (url, from) => {
    if (!/^\/(?!\/)/.test(url) || /\.(s[ac]ss|less|styl(us)?)$/i.test(from)) return url;
    const isCss = /\.css$/i.test(from);
    if (isCss && (publicDir === "" || below(projectPath(root, publicDir), from) === undefined)) return url;
    if (!isCss || !base.startsWith(".")) return base.replace(/\/?$/, "") + url;
    return (forwardSlashes(relative(dirname(resolve(root, from)), publicDir)) || ".") + url;
  };
}
