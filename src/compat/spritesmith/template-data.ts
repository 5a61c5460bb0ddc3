import type { Sprite } from "../../compile/compile.js";
import { callUserFunction } from "../../errors.js";
import type { Page, PlacedSource, Sheet } from "../../model.js";
import { unquotedUrl } from "../../support/escape.js";
import type { UrlOf } from "../../outputs/urls.js";
import type {
  BareSprite,
  StylesheetOptions,
  TemplateData,
  TemplateSheet,
  TemplateSprite,
} from "./stylesheet-options.js";

function inPixels(numbers: Record<string, number>): Record<string, string> {
  return Object.fromEntries(Object.entries(numbers).map(([key, value]) => [key, `${value}px`]));
}

export function hasRetina({ pages: [{ sheets }] }: Sprite): boolean {
  return sheets[0].density === 1 && sheets.some(({ density }) => density === 2);
}

/** `sources` in spritesmith's shape. The `spritesheet` is the page of the first; each source names its own. */
export function templateData(
  sprite: Sprite,
  sources: PlacedSource[],
  stylesheet: StylesheetOptions,
  urlOf: UrlOf,
): TemplateData {
  const sorted = sources.toSorted((a, b) => (a.files[0].path < b.files[0].path ? -1 : 1));
  const firstPage = sprite.pages[sources.reduce((min, { frame }) => Math.min(min, frame.page), Infinity)];

  const at = (density: number, suffix: string): { sheet: TemplateSheet; sprites: TemplateSprite[] } => {
    const scale = (length: number): number => Math.round(length * density);
    const imageOf = ({ sheets }: Page): string =>
      urlOf(sprite, sheets.find((sheet) => sheet.density === density) as Sheet);
    const size = { width: scale(firstPage.width), height: scale(firstPage.height) };
    const image = imageOf(firstPage);
    const sprites = sorted.map(({ name, files, frame }) => {
      const page = sprite.pages[frame.page];
      const bare: BareSprite = {
        name: name + suffix,
        x: scale(frame.x),
        y: scale(frame.y),
        width: scale(frame.width),
        height: scale(frame.height),
        source_image: (files.find((file) => file.density === density) ?? files[0]).path,
        image: imageOf(page),
        total_width: scale(page.width),
        total_height: scale(page.height),
      };
      return complete(
        callUserFunction(`The \`varMap\` of ${stylesheet.path}`, () => stylesheet.varMap?.(bare)) || bare,
        bare,
      );
    });
    return { sprites, sheet: { ...size, image, escaped_image: unquotedUrl(image), px: inPixels(size) } };
  };

  const name = stylesheet.spritesheetName ?? "spritesheet";
  const { sheet, sprites } = at(firstPage.sheets[0].density, "");
  const data: TemplateData = {
    sprites,
    items: sprites,
    spritesheet: { ...sheet, name },
    spritesheet_name: name,
    spritesheet_info: { name },
    options: { ...stylesheet.options },
  };
  if (!hasRetina(sprite) || stylesheet.retina === false) return data;

  const retina = at(2, "@2x");
  return {
    ...data,
    retina_sprites: retina.sprites,
    retina_spritesheet: retina.sheet,
    retina_spritesheet_info: { name: stylesheet.retinaSpritesheetName ?? "retina-spritesheet" },
    retina_groups: sprites.map((normal, index) => ({
      name: normal.name,
      index,
      normal,
      retina: retina.sprites[index],
    })),
    retina_groups_info: { name: stylesheet.retinaGroupsName ?? "retina-groups" },
  };
}

/** `varMap` may return a name, as an arrow function that assigns one does; the changed source then stands. */
function complete(mapped: BareSprite, original: BareSprite): TemplateSprite {
  const bare = typeof mapped === "object" ? { ...original, ...mapped } : original;
  const { x, y, width, height, total_width, total_height } = bare;
  const offsets = { offset_x: 0 - x, offset_y: 0 - y };
  const px = inPixels({ x, y, ...offsets, height, width, total_height, total_width });
  return { ...bare, name: String(bare.name), escaped_image: unquotedUrl(bare.image), ...offsets, px };
}
