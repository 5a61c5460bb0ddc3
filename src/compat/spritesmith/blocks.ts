import { callUserFunction } from "../../errors.js";
import { GENERATED } from "../../compile/signature.js";
import { type Declaration, rule } from "../../outputs/css/print-css.js";
import { cssIdentifier } from "../../support/escape.js";
import { className } from "../../support/class-name.js";
import { type Blocks, type Dialect, RETINA_QUERY } from "./dialect.js";
import { LESS } from "./less.js";
import type { Named, TemplateData, TemplateSheet, TemplateSprite } from "./stylesheet-options.js";
import { SASS, SCSS, SCSS_MAPS } from "./scss.js";
import { STYLUS } from "./stylus.js";
import { checkVariablesDiffer, createNamer, FIELDS } from "./variable-names.js";

const DIALECTS = { scss: SCSS, sass: SASS, scss_maps: SCSS_MAPS, less: LESS, stylus: STYLUS };

export type BlockFormat = "css" | keyof typeof DIALECTS;
export const BLOCK_FORMATS = ["css", ...Object.keys(DIALECTS)] as BlockFormat[];

export interface BlockContext {
  path: string;
  retina: boolean;
  sized: boolean;
}

/** A built-in stylesheet in parts. The one named `start` cannot be replaced. */
export function blocksOf(format: BlockFormat, data: TemplateData, context: BlockContext): Blocks {
  return format === "css" ? cssBlocks(data, context) : variableBlocks(DIALECTS[format], data, context);
}

function cssBlocks(
  { sprites, retina_groups: groups, options: { cssSelector } }: TemplateData,
  { path, retina, sized }: BlockContext,
): Blocks {
  const selectorOf = (sprite: TemplateSprite): string[] => [
    callUserFunction(`The \`cssSelector\` of ${path}`, () => cssSelector?.(sprite)) ??
      `.${cssIdentifier(className("icon", sprite.name))}`,
  ];
  const image = ({ escaped_image }: TemplateSprite): Declaration => ["background-image", `url(${escaped_image})`];
  const size = ({ px }: TemplateSprite): Declaration => ["background-size", `${px.total_width} ${px.total_height}`];
  const rules = sprites.map((sprite) => {
    const { offset_x, offset_y, width, height } = sprite.px;
    const frame: Declaration[] = [
      ["background-position", `${offset_x} ${offset_y}`],
      ["width", width],
      ["height", height],
    ];
    return rule(selectorOf(sprite), [image(sprite), ...(sized ? [size(sprite)] : []), ...frame]);
  });
  if (retina && groups) {
    const sharper = groups.map((group) => ({
      head: selectorOf(group.normal),
      body: [image(group.retina), size(group.normal)],
    }));
    rules.push(rule([`@media ${RETINA_QUERY}`], sharper));
  }
  return { "sprites-comment": `/* ${GENERATED} */\n`, sprites: rules.join("") };
}

function variableBlocks(dialect: Dialect, data: TemplateData, { path, retina: wanted, sized }: BlockContext): Blocks {
  const { assign, string, list, map } = dialect;
  const namer = createNamer(data.options.variableNameTransforms ?? [dialect.transform], dialect.isSass);
  const lists = checkVariablesDiffer(data, namer, path);
  const refer = (name: string, word?: string): string => dialect.variable(namer(name, word));

  /** A Sass map, or else a list and a variable for each of its first `named` fields. */
  const record = (name: string, fields: [string, string][], named: number, word?: string): string => {
    const fieldName = (key: string): string => namer(name, word ? `${word}-${key}` : key);
    if (map) return assign(namer(name, word), map(fields.map(([key, value]) => [namer(key), value])));
    // The x of "file" and the source "file-x" want one name, and the source keeps it.
    const own = fields.slice(0, named).filter(([key]) => !lists.has(fieldName(key)));
    return (
      own.map(([key, value]) => assign(fieldName(key), value)).join("") +
      assign(namer(name, word), list(fields.map(([, value]) => value)))
    );
  };

  const spriteRecord = (sprite: TemplateSprite, isNormal: boolean): string => {
    const texts: Record<string, string> = { image: string(sprite.escaped_image), name: string(sprite.name) };
    const fields = FIELDS.map((key): [string, string] => [key, texts[key] ?? sprite.px[key.replace("-", "_")]]);
    if (map) fields.unshift(fields.pop() as [string, string]);
    // The list mixins make a class of the last field, so a name that is no valid class is followed by one that is.
    const identifier = cssIdentifier(className("", sprite.name));
    if (identifier !== sprite.name && isNormal) fields.push(["class", dialect.selector(identifier)]);
    return record(sprite.name, fields, FIELDS.length);
  };
  const sheetRecord = ({ name }: Named, { px, escaped_image }: TemplateSheet, sprites: TemplateSprite[]): string => {
    const members = list(sprites.map((sprite) => refer(sprite.name)));
    const fields: [string, string][] = [
      ["width", px.width],
      ["height", px.height],
      ["image", string(escaped_image)],
    ];
    if (map) return record(name, [...fields, ["sprites", members]], 0);
    return (
      assign(namer(name, "sprites"), members) +
      record(name, [...fields, ["sprites", refer(name, "sprites")]], fields.length)
    );
  };

  let sprites = data.sprites.map((sprite) => spriteRecord(sprite, true)).join("");
  let sheets = sheetRecord(data.spritesheet_info, data.spritesheet, data.sprites);
  const { retina_sprites, retina_spritesheet, retina_spritesheet_info, retina_groups, retina_groups_info } =
    data as Required<TemplateData>;
  const retina = wanted && Boolean(retina_groups);
  if (retina) {
    sprites += retina_sprites.map((sprite) => spriteRecord(sprite, false)).join("");
    sheets += sheetRecord(retina_spritesheet_info, retina_spritesheet, retina_sprites);
    for (const group of retina_groups) {
      sheets += record(
        group.name,
        [
          ["name", string(group.name)],
          ["normal", refer(group.normal.name)],
          ["retina", refer(group.retina.name)],
        ],
        1,
        "group",
      );
    }
    sheets += assign(namer(retina_groups_info.name), list(retina_groups.map(({ name }) => refer(name, "group"))));
  }

  const [one, many] = data.options.functions === false ? ["", ""] : dialect.mixins({ namer, retina, sized });
  return {
    start: one && dialect.start,
    "sprites-comment": `// ${GENERATED}\n`,
    sprites,
    spritesheet: sheets,
    "sprite-functions-comment": one && "\n// Each of these takes one source's variable.\n",
    "sprite-functions": one,
    "spritesheet-functions-comment":
      many && "\n// Each of these takes a list of sources, and writes a class for every one.\n",
    "spritesheet-functions": many,
  };
}
