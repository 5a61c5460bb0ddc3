import type { Size, Source } from "../../model.js";

export const KIT_TYPES = ["svg", "png"] as const;
export type KitType = (typeof KIT_TYPES)[number];
export type KitMode = "data" | "sprite" | "single";

export interface KitSettings {
  /** What the CSS files' names start with, or `false` for no CSS, loader or previews. */
  css: string | false;
  sass: string | false;
  out: string;
  sassout: string;
  prefix: string;
  level: number;
  quantise: boolean;
  /** The start of the loader's URLs, before the output folder. */
  embed: string;
  /** The longest data URI of each type. A folder with a longer one uses its sprite instead. */
  svg: number;
  png: number;
  width: number;
  height: number;
  maxwidth: number;
  maxheight: number;
  padding: number;
  pseudo: string;
  dims: boolean;
  keep: boolean;
}

export interface KitIcon extends Size, Pick<Source, "name" | "state"> {
  /** Its place in the folder's sprite of each type. Paths are relative to the project. */
  sprite: Record<KitType, { path: string; y: number; page: Size }>;
  single: Record<KitType, string>;
  data: Record<KitType, string>;
}

export interface KitFolder {
  name: string;
  icons: KitIcon[];
}

export function kitModes({ keep }: KitSettings): KitMode[] {
  return keep ? ["data", "sprite", "single"] : ["data", "sprite"];
}
