import { PolymerError } from "../../errors.js";
import type { NAME_TRANSFORMS, NameTransform, Strings, TemplateData } from "./stylesheet-options.js";

const dasherize = (name: string): string => name.replace(/[A-Z]/g, "-$&").replace(/[-_]+/g, "-").toLowerCase();
const camelize = (name: string): string => name.replace(/[-_]+(.?)/g, (_all, next: string) => next.toUpperCase());
const capitalize = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1);

const TRANSFORMS: Record<(typeof NAME_TRANSFORMS)[number], (name: string) => string> = {
  dasherize,
  camelize,
  capitalize,
  underscored: (name) => name.replace(/(?<=[a-z\d])(?=[A-Z])|-+/g, "_").toLowerCase(),
  classify: (name) => capitalize(camelize(name)),
  decapitalize: (name) => name.charAt(0).toLowerCase() + name.slice(1),
  slugify: (name) => dasherize(name.toLowerCase()).replace(/^-|-$/g, ""),
  titleize: (name) => name.toLowerCase().replace(/(?<=^|-)./g, (first) => first.toUpperCase()),
  toLowerCase: (name) => name.toLowerCase(),
  toUpperCase: (name) => name.toUpperCase(),
};

export const FIELDS = [
  "x",
  "y",
  "offset-x",
  "offset-y",
  "width",
  "height",
  "total-width",
  "total-height",
  "image",
  "name",
] as const;
const WORDS = [...FIELDS, "sprites", "group", "group-name", "normal", "retina"];

/** The variable for a name and, after it, a word such as `offset-x`. */
export type Namer = (name: string, word?: string) => string;

/**
 * spritesmith's names: runs outside `A-Za-z0-9_-` become a dash, and then the transforms apply. Where that
 * would leave no letter, characters are spelled as code points; where Sass would refuse the start, `icon-` leads.
 */
export function createNamer(transforms: NameTransform[], forSass: boolean): Namer {
  const transform = (name: string): string =>
    transforms.reduce((text, step) => (typeof step === "function" ? step : TRANSFORMS[step])(text), name);
  return (name, word) => {
    const [, stem, density] = /^(.*?)(@2x)?$/s.exec(name) as string[];
    const spelled = /[a-z]/i.test(stem)
      ? stem
      : stem.replace(/[^\d_.\s-]/gu, (one) => `u${one.codePointAt(0)?.toString(16)}`);
    const plain = `${spelled}${density ?? ""}`.replace(/[^\w-]+/g, "-");
    const lead = forSass && /^(-?\d|-*$)/.test(transform(plain)) ? "icon-" : "";
    return transform(lead + plain + (word ? `-${word}` : ""));
  };
}

/** Two lists under one name would lose one of them without a word. */
export function checkVariablesDiffer(data: TemplateData, namer: Namer, path: string): Set<string> {
  const owners = new Map<string, string>();
  const claim = (variable: string, owner: string): void => {
    const other = owners.get(variable);
    if (other !== undefined) {
      throw new PolymerError(
        "config",
        `${other} and ${owner} would both be the variable "${variable}" in ${path}. Use \`rename\` or \`varMap\` to part them.`,
      );
    }
    owners.set(variable, owner);
  };
  for (const info of [data.spritesheet_info, data.retina_spritesheet_info]) {
    if (info) for (const word of [undefined, "sprites"]) claim(namer(info.name, word), "the sheet itself");
  }
  for (const { name, source_image } of [...data.sprites, ...(data.retina_sprites ?? [])])
    claim(namer(name), source_image);
  for (const { name, normal } of data.retina_groups ?? [])
    claim(namer(name, "group"), `the retina group of ${normal.source_image}`);
  return new Set(owners.keys());
}

/** Adds the `strings` that Handlebars templates use. */
export function addStrings(data: TemplateData, namer: Namer): void {
  const key = (word: string): string => word.replaceAll("-", "_");
  const bare: Strings = Object.fromEntries(WORDS.map((word) => [`bare_${key(word)}`, namer(word)]));
  const { spritesheet, spritesheet_info, retina_spritesheet_info, retina_groups_info } = data;
  const lists = [...data.sprites, ...(data.retina_sprites ?? []), ...(data.retina_groups ?? [])];
  for (const item of [...lists, spritesheet, spritesheet_info, retina_spritesheet_info, retina_groups_info]) {
    const name = item?.name;
    if (!item || name === undefined) continue;
    item.strings = {
      name: namer(name),
      ...Object.fromEntries(WORDS.map((word) => [`name_${key(word)}`, namer(name, word)])),
      ...bare,
    };
  }
  data.strings = bare;
}
