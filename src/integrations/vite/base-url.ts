import { dirname, isAbsolute, relative, resolve, sep } from "node:path";

export interface Site {
  base: string;
  /** Absolute, or empty when there is none. */
  publicDir: string;
}

/**
 * Puts `base` before root-relative URLs in the files that Vite does not process: data files, and CSS in the public
 * folder. In the stylesheets that it does process, Vite adds `base` itself, and would add it twice.
 */
export function rebaseFor({ base, publicDir }: Site, root: string): (url: string, from: string) => string {
  return (url, from) => {
    if (!/^\/(?!\/)/.test(url) || /\.(s[ac]ss|less|styl(us)?)$/i.test(from)) return url;
    const isCss = /\.css$/i.test(from);
    const inPublic = relative(publicDir, resolve(root, from));
    if (isCss && (publicDir === "" || inPublic.startsWith(`..${sep}`) || isAbsolute(inPublic))) return url;
    if (!isCss || !base.startsWith(".")) return base.replace(/\/?$/, "") + url;
    return (relative(dirname(resolve(root, from)), publicDir).replaceAll(sep, "/") || ".") + url;
  };
}
