import type { Options } from "../config/options.js";
import type { Encoded, Engine, EngineContext, LaidOut } from "../engine.js";
import {
  type EncodedSheet,
  type OutputFile,
  type Page,
  type PlacedSource,
  placeSource,
  type Sheet,
  type SymbolFile,
} from "../model.js";
import type { Plan } from "../sources/plan.js";
import { nameFiles, nameSymbolFiles } from "./sheet-names.js";

/** A finished sprite: all that the outputs need. */
export interface Sprite<S = Sheet, O = Options> extends Omit<Encoded, "pages" | "symbolFiles"> {
  name: string;
  options: O;
  pages: Page<S>[];
  symbolFiles?: SymbolFile<S>[];
  /** For an atlas or a map: the path of the data that loads it. */
  data?: string;
  sources: PlacedSource[];
  warnings: string[];
}

/** One that has just been made, and still holds the bytes of its sheets. */
export type CompiledSprite = Sprite<Sheet & EncodedSheet> & Pick<LaidOut, "placements">;

/** Sources in, a sprite out, with no disk in between. Every front door comes through here. */
export async function compile(plan: Plan, context: EngineContext = {}): Promise<CompiledSprite> {
  const engine = await engineFor(plan);

  const decoded = await engine.decode(plan, context);
  context.onStep?.("laying out");
  const layout = await engine.layOut(engine.transform?.(decoded, plan) ?? decoded, plan, context);
  context.onStep?.("encoding");
  const { pages, symbolFiles, notes = [], forgone } = await engine.encode(layout, plan, context);

  const sources = layout.placements.map((placement, at) =>
    placeSource(plan.sources[placement.source ?? at], placement),
  );
  return {
    name: plan.name,
    options: plan.options,
    ...nameFiles(pages, sources, plan),
    symbolFiles: symbolFiles && nameSymbolFiles(symbolFiles, plan),
    sources,
    placements: layout.placements,
    warnings: decoded.warnings,
    notes: [...(decoded.notes ?? []), ...notes],
    forgone,
  };
}

/** For a caller that needs the frames of a plain sprite, and no sheets. */
export async function layOutOnly(plan: Plan): Promise<LaidOut> {
  const engine = await engineFor(plan);
  return engine.layOut(await engine.decode(plan, {}), plan, {});
}

export function filesOf({ pages, symbolFiles = [] }: CompiledSprite): OutputFile[] {
  const images = [...pages.flatMap(({ sheets }) => sheets), ...symbolFiles];
  return images.flatMap(({ path, data }) => (path === null ? [] : { path, data }));
}

/** Only the engine that is needed gets loaded. */
async function engineFor({ options, target }: Plan): Promise<Engine> {
  if (options.atlas) return (await import("../raster/atlas/atlas-engine.js")).ATLAS_ENGINE;
  if (options.map) return (await import("../raster/map/map-engine.js")).MAP_ENGINE;
  if (options.format !== "svg") return (await import("../raster/raster-engine.js")).RASTER_ENGINE;
  const { SVG_FILES_ENGINE, SVG_SYMBOLS_ENGINE } = await import("../svg/svg-engine.js");
  return target === null ? SVG_FILES_ENGINE : SVG_SYMBOLS_ENGINE;
}
