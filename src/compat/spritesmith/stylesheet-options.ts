export const STYLESHEET_FORMATS = [
  "css",
  "scss",
  "sass",
  "scss_maps",
  "less",
  "stylus",
  "json",
  "json_array",
  "json_texture",
] as const;
export const NAME_TRANSFORMS = [
  "dasherize",
  "underscored",
  "camelize",
  "classify",
  "capitalize",
  "decapitalize",
  "slugify",
  "titleize",
  "toLowerCase",
  "toUpperCase",
] as const;

export type StylesheetFormat = (typeof STYLESHEET_FORMATS)[number];
export type NameTransform = (typeof NAME_TRANSFORMS)[number] | ((name: string) => string);

/** Names for variables, such as `name_offset_x` and `bare_x`, after the transforms. */
export type Strings = Record<string, string>;

/** A source as `varMap` sees it, in the pixels of its sheet. */
export interface BareSprite {
  name: string;
  source_image: string;
  x: number;
  y: number;
  width: number;
  height: number;
  image: string;
  total_width: number;
  total_height: number;
}

export interface TemplateSprite extends BareSprite {
  offset_x: number;
  offset_y: number;
  escaped_image: string;
  px: Record<string, string>;
  strings?: Strings;
}

export interface TemplateSheet {
  name?: string;
  width: number;
  height: number;
  image: string;
  escaped_image: string;
  px: Record<string, string>;
  strings?: Strings;
}

export interface Named {
  name: string;
  strings?: Strings;
}

export interface RetinaGroup extends Named {
  index: number;
  normal: TemplateSprite;
  retina: TemplateSprite;
}

/** spritesmith's `cssOpts`. A template also gets any other keys. */
export interface TemplateOptions {
  /** Write the mixins as well as the variables. Default `true`. */
  functions?: boolean;
  /** Default `["dasherize"]`, and `["underscored"]` for Stylus. */
  variableNameTransforms?: NameTransform[];
  /** For the `css` format. Default `.icon-<name>`. */
  cssSelector?: (sprite: TemplateSprite) => string;
  [key: string]: unknown;
}

/** What a template is given: spritesmith's shape. */
export interface TemplateData {
  sprites: TemplateSprite[];
  items: TemplateSprite[];
  spritesheet: TemplateSheet;
  spritesheet_name: string;
  spritesheet_info: Named;
  retina_sprites?: TemplateSprite[];
  retina_spritesheet?: TemplateSheet;
  retina_spritesheet_info?: Named;
  retina_groups?: RetinaGroup[];
  retina_groups_info?: Named;
  options: TemplateOptions;
  strings?: Strings;
}

export interface StylesheetOptions {
  /** The file to write. `:name` is the sprite's name. */
  path: string;
  /** Default: by the extension of `path`, else `json`. */
  format?: StylesheetFormat | `${Exclude<StylesheetFormat, "json_texture">}_retina`;
  /** A Handlebars file, or a function. It takes the place of `format`. */
  template?: string | ((data: TemplateData) => string);
  /** Handlebars helpers for this template. */
  helpers?: Record<string, (...values: never[]) => unknown>;
  /** spritesmith's `cssOpts`. */
  options?: TemplateOptions;
  /** spritesmith's `cssVarMap`: changes each source in place, or returns a new one. */
  varMap?: (sprite: BareSprite) => BareSprite | void;
  /** `false` leaves the 2× sheet out of this stylesheet. */
  retina?: boolean;
  /** Default `"spritesheet"`. */
  spritesheetName?: string;
  /** Default `"retina-spritesheet"`. */
  retinaSpritesheetName?: string;
  /** Default `"retina-groups"`. */
  retinaGroupsName?: string;
}
