import { GENERATED } from "../../compile/signature.js";
import { length } from "../../outputs/css/background.js";
import { type Declaration, rule } from "../../outputs/css/print-css.js";
import { cssIdentifier, cssUrl } from "../../support/escape.js";
import { className } from "../../support/class-name.js";
import { stateRank } from "../../outputs/css/selectors.js";
import type { KitFolder, KitIcon, KitMode, KitType } from "./kit-model.js";
import type { KitSettings } from "./kit-options.js";

export interface KitStylesheet {
  type: KitType;
  mode: KitMode;
  syntax: "css" | "scss";
  urlOf(path: string): string;
}

/** The class that shows an icon, or forces its state: `icon-up`, `icon-up:hover`. */
export function kitClass({ name, state }: Pick<KitIcon, "name" | "state">, prefix: string): string {
  return className(prefix, state ? `${state.of}:${state.pseudoClass}` : name);
}

export function exceedsLimit({ icons }: KitFolder, type: KitType, settings: KitSettings): boolean {
  return icons.some(({ data }) => data[type].length > settings[type]);
}

export function emitKitStylesheet(folders: KitFolder[], settings: KitSettings, sheet: KitStylesheet): string {
  const { type, syntax, urlOf } = sheet;
  const placeholder = `%${cssIdentifier(className("", settings.prefix || "icon"))}`;
  const rules = folders.flatMap((folder) => {
    const mode = sheet.mode === "data" && exceedsLimit(folder, type, settings) ? "sprite" : sheet.mode;
    return folder.icons
      .toSorted((a, b) => stateRank(a) - stateRank(b))
      .map((icon) => {
        const { path, y, page } = icon.sprite[type];
        const url = mode === "data" ? icon.data[type] : urlOf(mode === "single" ? icon.single[type] : path);
        const declarations: Declaration[] = [["background-image", cssUrl(url)]];
        if (syntax === "css") declarations.push(["background-repeat", "no-repeat"]);
        if (mode === "sprite") declarations.push(["background-position", `0 ${length(-y, "px")}`]);
        if (mode === "sprite" && type === "svg")
          declarations.push(["background-size", `${page.width}px ${page.height}px`]);
        const image = rule(selectorsOf(icon, settings.prefix, ""), [
          ...(syntax === "scss" ? [`@extend ${placeholder}`] : []),
          ...declarations,
        ]);
        const size: Declaration[] = [
          ["width", `${icon.width}px`],
          ["height", `${icon.height}px`],
        ];
        const dims = settings.dims ? rule(selectorsOf(icon, settings.prefix, "-dims"), size) : "";
        return image + dims;
      });
  });
  const start =
    syntax === "css"
      ? `/* ${GENERATED} */\n`
      : `// ${GENERATED}\n${rule([placeholder], [["background-repeat", "no-repeat"]])}`;
  return start + rules.join("");
}

function selectorsOf(icon: KitIcon, prefix: string, suffix: "" | "-dims"): string[] {
  const selector = (name: string): string => `.${cssIdentifier(name + suffix)}`;
  const own = kitClass(icon, prefix);
  if (icon.state) return [`${selector(className(prefix, icon.state.of))}:${icon.state.pseudoClass}`, selector(own)];
  return suffix ? [selector(own)] : [selector(own), selector(`${own}:regular`)];
}
