import type { SheetOptions } from "./config/options.js";
import type { EncodedSheet, Forgone, Memo, Page, Placement, Size, SymbolFile } from "./model.js";
import type { Plan } from "./sources/plan.js";

export type Step = "decoding" | "optimising" | "laying out" | "encoding";

/** What a caller can lend to the work. None of it changes the result. */
export interface EngineContext {
  memo?: Memo;
  /** The sprite's sources from its last build. A watcher holds these, so that an edit decodes one file. */
  decoded?: Map<string, unknown>;
  maxPixels?: number;
  /** Whether other sprites are being built too, so that threads pay off. */
  isBusy?(): boolean;
  onStep?(step: Step, done?: number): void;
}

export interface Decoded {
  warnings: string[];
  notes?: string[];
}

export interface LaidOut {
  pages: Size[];
  /** In the order of the sources, unless each says which it is of. */
  placements: Placement[];
}

export interface Encoded {
  pages: Page<EncodedSheet>[];
  symbolFiles?: SymbolFile<EncodedSheet>[];
  notes?: string[];
  forgone?: Forgone;
}

/** An engine sees only the options that shape sheets, so that none can change a sheet behind the cache's back. */
export type EnginePlan = Plan<SheetOptions>;

/** The stages for one kind of sheet. Each hands the next whatever more it needs. */
export interface Engine<D extends Decoded = Decoded, L extends LaidOut = LaidOut> {
  decode(plan: EnginePlan, context: EngineContext): Promise<D>;
  /** Trims, or makes distance fields. */
  transform?(decoded: D, plan: EnginePlan): D;
  layOut(decoded: D, plan: EnginePlan, context: EngineContext): L | Promise<L>;
  encode(layout: L, plan: EnginePlan, context: EngineContext): Encoded | Promise<Encoded>;
}
