import type { Size, Source } from "../../model.js";
import type { Reported } from "../../outputs/output.js";
import type { KitSettings } from "./kit-options.js";

export const KIT_TYPES = ["svg", "png"] as const;
export type KitType = (typeof KIT_TYPES)[number];
export type KitMode = "data" | "sprite" | "single";

export interface KitReport extends Reported {
  /** The output folder. */
  path: string;
  icons: number;
  files: number;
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
