import type { Options } from "../config/options.js";
import type { Decoded, Encoded, LaidOut, PipelineContext } from "../pipeline.js";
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
  /** For a kind that has data files: the path of the one that loads it. */
  data?: string;
  sources: PlacedSource[];
  warnings: string[];
}

/** A sprite that has just been made, and still holds the bytes of its sheets. */
export type CompiledSprite = Sprite<Sheet & EncodedSheet> & Pick<LaidOut, "placements">;

/** Sources in, a sprite out, with no disk in between. Every front door comes through here. */
export async function compile(plan: Plan, context: PipelineContext = {}): Promise<CompiledSprite> {
  const pipeline = await plan.options.kind.loadPipeline(plan);

  const decoded: Decoded = await pipeline.decode(plan, context);
  const transformed = pipeline.transform?.(decoded, plan, context) ?? decoded;
  if (pipeline.reduceColours) context.onStep?.("reducing colours");
  const reduced = (await pipeline.reduceColours?.(transformed, plan, context)) ?? transformed;
  context.onStep?.("laying out");
  const layout: LaidOut = pipeline.layOut(reduced, plan);
  context.onStep?.("encoding");
  const { pages, symbolFiles, notes = [], rejectedSaving } = await pipeline.encode(layout, plan, context);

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
    rejectedSaving,
  };
}

/** For a caller that needs the frames of a sprite, and no sheets. */
export async function layOutOnly(plan: Plan): Promise<LaidOut> {
  const pipeline = await plan.options.kind.loadPipeline(plan);
  const decoded = await pipeline.decode(plan, {});
  const transformed = pipeline.transform?.(decoded, plan, {}) ?? decoded;
  return pipeline.layOut((await pipeline.reduceColours?.(transformed, plan, {})) ?? transformed, plan);
}

export function filesOf({ pages, symbolFiles = [] }: CompiledSprite): OutputFile[] {
  const images = [...pages.flatMap(({ sheets }) => sheets), ...symbolFiles];
  return images.flatMap(({ path, data }) => (path === null ? [] : { path, data }));
}
