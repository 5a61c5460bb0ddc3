import { readFileSync } from "node:fs";
import { dirname, join, posix, resolve } from "node:path";
import { cssIdentifier } from "../../support/escape.js";
import { kindOf } from "../../support/files.js";
import { installedFile } from "../../support/packages.js";
import { FONT_PATH, GRID_SHEET, HELPERS } from "./compass-extras.js";
import { spriteSettings } from "./compass-module.js";
import { remedyForMixin } from "./missing-mixins.js";

/** The URL prefix of a stylesheet of Compass's library, as a user imports it. */
const ENTRY = "polymer:import/";
/** The URL prefix of a library stylesheet's own text: compass-mixins' file, or Polymer's replacement for it. */
const FILE = "polymer:library/";

/** The URL prefix of a library stylesheet that stands for what Compass had in Ruby. */
const BUILT_IN = "polymer:built-in/";

const SPRITES = '@forward "polymer:compass";\n';
const BASE = "compass/utilities/sprites/base";
const GRID = "compass/utilities/sprites/sprite-img";

/** What Polymer has by itself of each import. compass-mixins adds to the first four. */
const OWN = new Map([
  ["compass", [BASE, GRID]],
  ["compass/utilities", [BASE, GRID]],
  ["compass/css3", [BASE]],
  ["compass/css3/background-size", [BASE]],
  ["compass/utilities/sprites", [BASE, GRID]],
  [BASE, [BASE]],
  [GRID, [BASE, GRID]],
]);

/** In compass-mixins 0.12.12, the first stops every vertical rhythm, and the second gives `url(url(…))`. */
const SLIPS = new Map([
  ["compass/typography/vertical_rhythm", { wrong: /\$offset: 0(?=\s*\))/g, right: "$offset: 0px" }],
  ["compass/typography/text/replacement", { wrong: /image: url\(\$img\)/g, right: "image: $img" }],
]);

export interface Library {
  /** Folders that may hold a copy of compass-mixins. They come before the installed package. */
  loadPaths?: string[];
  /** Whether `font-url()` ignores `$font-path`, as Compass did. That variable is compass-mixins' invention. */
  isCompassProject?: boolean;
  /** Whether every stylesheet sees `globals`. No import then brings those again, in place of the project's own. */
  loadsOnce?: boolean;
}

/** Answers `@import "compass/…"` with compass-mixins, in which Polymer's sprites and assets take the place of its own. */
export class CompassImports {
  readonly loadsOnce: boolean;
  readonly #folder: string | undefined;
  readonly #replaced: Map<string, string>;

  constructor(root: string, { loadPaths = [], isCompassProject, loadsOnce = false }: Library) {
    this.loadsOnce = loadsOnce;
    const marker = "compass/_functions.scss";
    const copy = loadPaths.map((folder) => resolve(root, folder, marker)).find(kindOf);
    const found = copy ?? installedFile(`compass-mixins/lib/${marker}`, root);
    this.#folder = found && dirname(dirname(found));
    this.#replaced = new Map([
      [BASE, SPRITES],
      [GRID, GRID_SHEET],
      ["compass/functions/font_files", isCompassProject ? "" : FONT_PATH],
      ["helpers", HELPERS],
    ]);
  }

  get isInstalled(): boolean {
    return this.#folder !== undefined;
  }

  /** Undefined if compass-mixins is not installed. */
  remedyForMixin(name: string): string | undefined {
    return this.#folder && remedyForMixin(name, this.#folder);
  }

  /** `from` is the stylesheet that imports it. */
  canonicalize(url: string, from: URL | null | undefined): URL | null {
    // compass-mixins counts on being a load path.
    const within = [FILE, BUILT_IN].find((one) => from?.href.startsWith(one));
    if (within && !url.includes(":")) return this.canonicalize(within + url, null);
    const start = [ENTRY, FILE, BUILT_IN].find((one) => url.startsWith(one));
    if (!start && !/^compass(\/|\.scss$|$)/.test(url)) return null;
    const name = posix.normalize(url.slice(start?.length)).replace(/(^|\/)_?([^/]+?)(\.scss)?$/, "$1$2");
    const isThere = this.#fileOf(name) || (start && start !== ENTRY ? this.#replaced : OWN).has(name);
    return isThere ? new URL((start ?? ENTRY) + name) : null;
  }

  load(href: string): string {
    const name = href.slice(href.indexOf("/") + 1);
    const sprites = this.loadsOnce ? spriteSettings() : SPRITES;
    if (href.startsWith(FILE) && name === BASE) return sprites;
    if (href.startsWith(FILE) && this.loadsOnce && /^(helpers|compass\/functions)/.test(name)) return "";
    if (!href.startsWith(ENTRY)) {
      const text = this.#replaced.get(name) ?? readFileSync(this.#fileOf(name) as string, "utf8");
      const slip = SLIPS.get(name);
      return slip ? text.replaceAll(slip.wrong, () => slip.right) : text;
    }
    const own = OWN.get(name) ?? [];
    // With no `@import` in it, this much brings no deprecation to a stylesheet that loads it with `@use`.
    if (!this.#folder || name.startsWith("compass/utilities/sprites"))
      return sprites + (own.includes(GRID) ? GRID_SHEET : "");
    return importing(FILE, [...this.#functions(), ...(name === "compass/css3" ? [] : own), name]);
  }

  /** What a stylesheet of a Compass project can use with no import. */
  globals(environment: string): string {
    // A stylesheet may set these with `!default`, which only a variable with no value takes.
    const unset = this.loadsOnce ? spriteSettings().replace(/:.*/g, ": null;") : "";
    const own = `@function compass-env() { @return ${cssIdentifier(environment)}; }\n`;
    return importing(BUILT_IN, [...this.#functions(), BASE]) + unset + own;
  }

  #functions(): string[] {
    return ["helpers", ...(this.#folder ? ["compass/functions"] : [])];
  }

  #fileOf(name: string): string | undefined {
    const file = this.#folder && join(this.#folder, posix.dirname(name), `_${posix.basename(name)}.scss`);
    return file && kindOf(file) ? file : undefined;
  }
}

function importing(start: string, names: string[]): string {
  return [...new Set(names)].map((name) => `@import "${start}${name}";\n`).join("");
}
