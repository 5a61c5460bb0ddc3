import type { SheetOptions } from "./config/options.js";
import type { EncodedSheet, Memo, Page, Placement, RejectedSaving, Size, SymbolFile } from "./model.js";
import type { Plan } from "./sources/plan.js";

export type Step = "decoding" | "optimising" | "reducing colours" | "laying out" | "encoding";

/** What a caller can lend to the work. None of it changes the result. */
export interface PipelineContext {
  memo?: Memo;
  /** The sprite's sources from its last build. A watcher holds these, so that an edit decodes one file. */
  decoded?: Map<string, unknown>;
  maxPixels?: number;
  /** Whether other sprites are being built too, so that threads pay off. */
  isBusy?(): boolean;
  /** Whether the caller shows notes that advise on options. Working some of those out takes time. */
  advises?: boolean;
  /** `total` is the number of sources, unless the step counts something else. */
  onStep?(step: Step, done?: number, total?: number): void;
}

export interface Decoded {
  warnings: string[];
  notes?: string[];
}

export interface LaidOut {
  pages: Size[];
  /** In the order of the sources, unless each says which source it belongs to. */
  placements: Placement[];
}

export interface Encoded {
  pages: Page<EncodedSheet>[];
  symbolFiles?: SymbolFile<EncodedSheet>[];
  notes?: string[];
  rejectedSaving?: RejectedSaving;
}

/** A pipeline sees only the options that shape sheets, so that none can change a sheet without changing its cache key. */
export type PipelinePlan = Plan<SheetOptions>;

/**
 * The stages that turn a kind of sprite's sources into sheets, in the order that `compile` runs them. The type
 * parameters are what each stage hands to the next. A stage that is left out hands on what it was given.
 */
export interface Pipeline<
  Sources extends Decoded = Decoded,
  Layout extends LaidOut = LaidOut,
  Transformed = Sources,
  Reduced = Transformed,
> {
  decode(plan: PipelinePlan, context: PipelineContext): Promise<Sources>;
  /** Changes the pixels themselves: trims and rotates them, or makes distance fields. */
  transform?(sources: Sources, plan: PipelinePlan, context: PipelineContext): Transformed;
  reduceColours?(sources: Transformed, plan: PipelinePlan, context: PipelineContext): Promise<Reduced>;
  layOut(sources: Reduced, plan: PipelinePlan): Layout;
  encode(layout: Layout, plan: PipelinePlan, context: PipelineContext): Encoded | Promise<Encoded>;
}

// oxlint-disable-next-line no-explicit-any -- each kind's stages hand on types of their own
export type AnyPipeline = Pipeline<any, any, any, any>;
