import { relative, sep } from "node:path";
import { scriptString } from "../../support/escape.js";
import { replaceMarks, sameOnBothSides } from "../sheet-marks.js";
import type { Output } from "./compiler.js";

interface LoaderContext {
  resourcePath: string;
  context: string;
  cacheable(flag: boolean): void;
  callback(error: null, code: string, map: unknown): void;
  getOptions(): { moduleAt?(file: string): string | undefined; output?(): Output };
}

/**
 * It runs twice on an output. Before the user's loaders it puts marks for the URLs of sheets, and after them it makes
 * those assets, since a compiler in between may not keep `import.meta`. The file on disk is left as it is.
 */
function loader(this: LoaderContext, source: string, map: unknown): void {
  this.cacheable(false);
  const { moduleAt, output } = this.getOptions();
  if (moduleAt) return this.callback(null, moduleAt(this.resourcePath) ?? source, undefined);
  const code = replaceMarks(source, (sheet) =>
    assetCode(`./${relative(this.context, sheet).replaceAll(sep, "/")}`, output?.()),
  );
  this.callback(null, code, map);
}

function assetCode(path: string, { library, publicPath }: Output = {}): string {
  const isAnywhere = publicPath === undefined || publicPath === "auto" || publicPath === "";
  // The bundler of a library's user would not copy a file that lies beside it.
  const type = library && isAnywhere ? "asset/inline" : "asset/resource";
  // In this form no rule of the user's applies, such as one that turns each SVG file into a component.
  const url = `new URL(${scriptString(`${path}.webpack[${type}]!=!${path}`)}, import.meta.url).href`;
  // A server cannot tell where an automatic public path leads, and takes it for the site's root.
  const onServer = isAnywhere ? String.raw`.replace(globalThis.location ? /$^/ : /^(file:.*\/|(?!\w+:|\/))/, "/")` : "";
  return sameOnBothSides(url, publicPath) + onServer;
}

export default loader;
