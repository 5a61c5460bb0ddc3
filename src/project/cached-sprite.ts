import { readdirSync } from "node:fs";
import { posix, resolve } from "node:path";
import { compile, type CompiledSprite, filesOf, type Sprite } from "../compile/compile.js";
import { sheetsOfTarget } from "../compile/sheet-names.js";
import { fastPreset, shapingOptions } from "../config/sheet-options.js";
import type { PipelineContext } from "../pipeline.js";
import { type Memo, pixelSize, type Placement, placeSource } from "../model.js";
import type { Status } from "../outputs/output.js";
import { areaOf } from "../pixels/bitmap.js";
import { fingerprintsOf, type Plan } from "../sources/plan.js";
import { kindOf } from "../support/files.js";
import { createLimiter } from "../support/limiter.js";
import { StaleMemo } from "../support/memo.js";
import { sumOf } from "../support/order.js";
import { THREADS } from "../support/threads.js";
import type { Work } from "./cache.js";
import { wasteWarning } from "../compile/waste.js";
import { joinPaths } from "../support/paths.js";

/** What the cache holds of a sprite. Its sources are found anew by each build, so only their names are here. */
export interface SpriteRecord extends Pick<
  Sprite,
  "pages" | "symbolFiles" | "data" | "warnings" | "notes" | "rejectedSaving"
> {
  names: string[];
  placements: Placement[];
}

export interface BuiltSprite extends Sprite {
  status: Status;
}

/** Bounds the decoded sources held in memory. */
const limitSprites = createLimiter(THREADS);

/** A full build of a raster sprite with fewer pixels takes about as long as a page needs to show a quick one. */
const SLOW_PIXELS = 100_000;

/** Whether an edit would show much sooner from a fast build, going by the sprite's last one. */
export function isSlowToBuild({ pages }: SpriteRecord, { options }: Plan): boolean {
  const pixels = sumOf(pages, (page) => sumOf(page.sheets, (sheet) => areaOf(pixelSize(page, sheet))));
  return options.format !== "svg" && options.optimise !== false && pixels >= SLOW_PIXELS;
}

/** All that decides a sprite's sheets. */
export function inputsOf({ name, target, options, sources }: Plan): unknown {
  const named = sources.map((source) => [source.name, source.override, source.files.length]);
  return [name, target, shapingOptions(options), named, fingerprintsOf(`Sprite "${name}"`, sources)];
}

export function compileForCache(plan: Plan, fast: boolean, context: PipelineContext): Work<SpriteRecord> {
  return (memo) =>
    limitSprites(async () => {
      const sprite = await compileWith(memo, fast ? { ...plan, options: fastPreset(plan.options) } : plan, context);
      const { placements } = sprite;
      const value = {
        names: plan.sources.map(({ name }) => name),
        data: sprite.data,
        pages: sprite.pages.map((page) => ({ ...page, sheets: page.sheets.map(({ data: _data, ...sheet }) => sheet) })),
        symbolFiles: sprite.symbolFiles?.map(({ data: _data, ...file }) => file),
        placements,
        warnings: [...sprite.warnings, ...wasteWarning(plan, placements)],
        notes: sprite.notes,
        rejectedSaving: sprite.rejectedSaving,
      };
      return { value, files: filesOf(sprite) };
    });
}

async function compileWith(memo: Memo, plan: Plan, context: PipelineContext): Promise<CompiledSprite> {
  // A raster sprite that is not optimised has little to keep, and must not displace what the last full build kept.
  const isReadOnly = plan.options.optimise === false && plan.options.format !== "svg";
  try {
    return await compile(plan, { ...context, memo: isReadOnly ? { ...memo, set() {} } : memo });
  } catch (error) {
    if (!(error instanceof StaleMemo)) throw error;
    return compile(plan, { ...context, memo: { ...memo, get() {} } });
  }
}

/** A skipped sprite is as its sheets on disk have it, less any sources that have gone. */
export function spriteFrom(plan: Plan, { names, placements, ...rest }: SpriteRecord, status: Status): BuiltSprite {
  const current = status === "skipped" ? new Map(plan.sources.map((source) => [source.name, source])) : undefined;
  const sources = placements.flatMap((placement, at) => {
    const source = current ? current.get(names[placement.source ?? at]) : plan.sources[placement.source ?? at];
    return source ? placeSource(source, placement) : [];
  });
  const options = { ...plan.options, format: rest.pages[0].sheets[0].format };
  return { ...rest, name: plan.name, options, sources, status };
}

/** A data URI counts as being there: the stylesheets hold it. */
export function hasSheets({ target }: Plan, root: string): boolean {
  if (!target) return true;
  const folder = posix.dirname(target);
  const isSheet = sheetsOfTarget(target);
  return (
    kindOf(resolve(root, folder)) === "folder" &&
    readdirSync(resolve(root, folder)).some((name) => isSheet.test(joinPaths(folder, name)))
  );
}
