import { relative, sep } from "node:path";
import { assetExpression } from "../../support/asset-code.js";
import { replaceMarks } from "../sheet-marks.js";

interface LoaderContext {
  resourcePath: string;
  context: string;
  cacheable(flag: boolean): void;
  callback(error: null, code: string, map: unknown): void;
  getOptions(): { moduleAt?(file: string): string | undefined };
}

/**
 * It runs twice on an output. Before the user's loaders it puts marks for the URLs of sheets, and after them it makes
 * those assets, since a compiler in between may not keep `import.meta`. The file on disk is left as it is.
 */
function loader(this: LoaderContext, source: string, map: unknown): void {
  this.cacheable(false);
  const { moduleAt } = this.getOptions();
  if (moduleAt) return this.callback(null, moduleAt(this.resourcePath) ?? source, undefined);
  const code = replaceMarks(source, (sheet) => {
    const path = `./${relative(this.context, sheet).replaceAll(sep, "/")}`;
    // In this form no rule of the user's applies, such as one that turns each SVG file into a component.
    return assetExpression(`${path}.webpack[asset/resource]!=!${path}`);
  });
  this.callback(null, code, map);
}

export default loader;
