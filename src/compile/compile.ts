import type { Options } from "../config/options.js";
import type { Encoded, Engine, EngineContext, LaidOut } from "../engine.js";
import { type EncodedSheet, type OutputFile, type Page, type PlacedSource, placeSource, type Sheet } from "../model.js";
import type { Plan } from "../sources/plan.js";
import { nameSheets } from "./sheet-names.js";

/** A finished sprite: all that the outputs need. */
export interface Sprite<S = Sheet, O = Options> extends Omit<Encoded, "pages"> {
  name: string;
  options: O;
  pages: Page<S>[];
  sources: PlacedSource[];
  warnings: string[];
}

/** One that has just been made, and still holds the bytes of its sheets. */
export type CompiledSprite = Sprite<Sheet & EncodedSheet>;

/** Sources in, a sprite out, with no disk in between. Every front door comes through here. */
export async function compile(plan: Plan, context: EngineContext = {}): Promise<CompiledSprite> {
  const engine = await engineFor(plan);

  const decoded = await engine.decode(plan, context);
  context.onStep?.("laying out");
  const layout = await engine.layOut(decoded, plan, context);
  context.onStep?.("encoding");
  const { pages, notes = [], forgone } = await engine.encode(layout, plan, context);

  return {
    name: plan.name,
    options: plan.options,
    pages: nameSheets(pages, plan.target),
    sources: plan.sources.map((source, at) => placeSource(source, layout.placements[at])),
    warnings: decoded.warnings,
    notes: [...(decoded.notes ?? []), ...notes],
    forgone,
  };
}

/** The first two stages, for a caller that needs frames and no sheets. */
export async function layOutOnly(plan: Plan): Promise<LaidOut> {
  const engine = await engineFor(plan);
  return engine.layOut(await engine.decode(plan, {}), plan, {});
}

export function filesOf({ pages }: CompiledSprite): OutputFile[] {
  return pages.flatMap(({ sheets }) => sheets.flatMap(({ path, data }) => (path === null ? [] : { path, data })));
}

/** Only the engine that is needed gets loaded. */
async function engineFor({ options, target }: Plan): Promise<Engine> {
  if (options.format !== "svg") return (await import("../raster/raster-engine.js")).RASTER_ENGINE;
  const { SVG_FILES_ENGINE, SVG_SYMBOLS_ENGINE } = await import("../svg/svg-engine.js");
  return target === null ? SVG_FILES_ENGINE : SVG_SYMBOLS_ENGINE;
}
