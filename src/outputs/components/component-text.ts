import type { Sprite } from "../../compile/compile.js";
import { GENERATED } from "../../compile/signature.js";
import type { Unused } from "../../sources/plan-rules.js";
import { FRAMEWORKS, frameworkOf } from "./frameworks.js";
import { IconTable, nameType, type TableSettings, type Typed } from "./icon-table.js";
import { TEMPLATE_TEXTS } from "./template-texts.js";

type Settings = Pick<TableSettings, "urlOf" | "read" | "isSelfContained">;

/** In a template, an import of another stands where that one's text goes. */
const INCLUDE = /^import .* from "\.\/([\w-]+)\.js";\n/gm;
const PACKAGE_IMPORT = /^import .* from "[a-z].*\n/gm;

export function componentText(path: string, sprites: Sprite[], unused: Unused[], settings: Settings): string {
  const typed: Typed = (typeScript, javaScript = "") => (/\.m?jsx?$/.test(path) ? javaScript : typeScript);
  const {
    template,
    comment,
    opening = "",
    forServer,
    hasNoScript = false,
    hasOneLineExports,
  } = FRAMEWORKS[frameworkOf(path)];
  const { isSelfContained } = settings;
  const table = new IconTable(sprites, { ...settings, typed, hasDrawings: isSelfContained || hasNoScript });
  const isForServer = forServer && (isSelfContained || !sprites.some(needsBrowser));
  const included = new Set<string>();
  const imports: string[] = [];

  const withIncludes = (text: string): string =>
    text.replace(INCLUDE, (_line, asked: string) => {
      const name = (isForServer && forServer[asked]) || asked;
      if (included.has(name)) return "";
      included.add(name);
      if (name === "icons") {
        const locate = table.hasAssets ? withIncludes('import { locate } from "./locate.js";\n') : "";
        const names = nameType(sprites, unused, typed);
        return `${table.text}\n${hasOneLineExports ? names.replaceAll("\n  |", " |") : names}\n${locate}`;
      }
      // What templates share among themselves is not for the user to import.
      const own = TEMPLATE_TEXTS[name + typed(".ts", ".js")].replace(
        /^export (?=function|interface (Parts|Place|Setting))/gm,
        "",
      );
      imports.push(...(own.match(PACKAGE_IMPORT) ?? []));
      return withIncludes(own.replace(PACKAGE_IMPORT, ""));
    });

  const head = [
    comment(GENERATED),
    // The types of what it exports still hold.
    typed("", "// @ts-nocheck"),
    forServer && !isForServer ? '"use client";' : "",
  ];
  const body = withIncludes(TEMPLATE_TEXTS[typed(template, template.replace(".ts", ".js"))].slice(opening.length));
  return `${opening}${head.filter(Boolean).join("\n")}\n${imports.join("")}${body.replace(/\n{3,}/g, "\n\n").trimEnd()}\n`;
}

/** Whether a script will have to put the sprite in the page. */
function needsBrowser({ options, sources }: Sprite): boolean {
  return options.format === "svg" && (/^(https?:)?\/\//i.test(options.url) || sources.some((one) => one.needsInlining));
}
