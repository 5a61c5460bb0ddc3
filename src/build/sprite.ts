import { hurried } from "../config/sheet-options.js";
import { dataUri, HASH_LENGTH, variantOf, withVariant } from "../emit/url.js";
import type { Drawing, Input, Memo, OutputFile, Page, Placement, Sheet, Sprite } from "../model.js";
import { withMark } from "../sources/mark.js";
import type { Plan } from "../sources/rule.js";
import { createGate } from "../support/gate.js";
import { contentHash } from "../support/hash.js";
import { THREADS } from "../support/threads.js";
import type { Build, Progress } from "./build.js";
import { draw } from "./draw.js";
import type { Remarks } from "./notes.js";
import { wasteWarning } from "./waste.js";

/** What the cache holds of a sprite. */
interface SpriteRecord extends Remarks {
  names: string[];
  pages: Page[];
  placements: Placement[];
  warnings: string[];
}

export interface BuiltSprite {
  plan: Plan;
  sprite: Sprite;
  status: "built" | "unchanged" | "skipped";
  warnings: string[];
  remarks: Remarks;
}

/** Bounds the decoded sources held in memory. */
const spriteGate = createGate(THREADS);

/** All that decides a sprite's sheets. */
function inputsOf({ name, target, sheet, style, marked }: Plan, inputs: Input[]): unknown {
  const sources = inputs.map(({ name: own, override, files }) => [
    own,
    override,
    files.map(({ path, density, hash }) => `${path} ${density} ${hash}`),
  ]);
  return [name, target, sheet, marked, sheet.format === "svg" && style.prefix, sources];
}

/** The sprite from the cache, if that is current. `make` draws it. */
export function openSprite(
  plan: Plan,
  build: Build,
  id: string = plan.name,
): { inputs: Input[]; cached?: BuiltSprite; make(): Promise<BuiltSprite> } {
  const inputs = build.sources.inputsOf(`Sprite "${plan.name}"`, plan.sources);
  const key = inputsOf(plan, inputs);
  const record = build.reuse<SpriteRecord>(id, key);
  return {
    inputs,
    cached: record && assemble(plan, record, "unchanged"),
    make: async () =>
      assemble(
        plan,
        await build.make(id, key, (memo) => spriteGate(() => drawSprite(plan, inputs, build, memo))),
        "built",
      ),
  };
}

export async function buildSprite(plan: Plan, build: Build): Promise<BuiltSprite> {
  const { cached, make } = openSprite(plan, build);
  return cached ?? make();
}

/** The sprite as its sheets on disk have it, less any sources that have gone. Undefined if the cache cannot say. */
export function spriteAsItStands(plan: Plan, build: Build): BuiltSprite | undefined {
  const record = build.reuse<SpriteRecord>(plan.name);
  return record && assemble(plan, record, "skipped");
}

function assemble(
  plan: Plan,
  { names, pages, placements, warnings, notes, forgone }: SpriteRecord,
  status: BuiltSprite["status"],
): BuiltSprite {
  const current = status === "skipped" ? new Map(plan.sources.map((source) => [source.name, source])) : undefined;
  const sources = names.flatMap((name, at) => {
    const source = current ? current.get(name) : plan.sources[at];
    return source ? { ...source, ...placements[at] } : [];
  });
  const options = { ...plan.sheet, ...plan.style, format: pages[0].sheets[0].format };
  return { plan, status, warnings, remarks: { notes, forgone }, sprite: { name: plan.name, options, pages, sources } };
}

async function drawSprite(
  plan: Plan,
  inputs: Input[],
  build: Build,
  memo: Memo,
): Promise<{ value: SpriteRecord; files: OutputFile[] }> {
  const { name, target, style } = plan;
  const { fast, memory, onProgress } = build.mode;
  if (memory && !memory.decoded.has(name)) memory.decoded.set(name, new Map());
  const drawing = await draw(
    {
      name,
      inputs,
      sheet: fast ? hurried(plan.sheet) : plan.sheet,
      prefix: target === null ? undefined : style.prefix,
    },
    {
      memo,
      kept: memory?.decoded.get(name),
      isBusy: () => build.making > 1,
      onStep: (step: Progress["step"], done?: number) =>
        onProgress?.({ sprite: name, step, done, total: inputs.length }),
    },
  );
  const { pages, files } = nameSheets(plan, drawing);
  const warnings = [...drawing.warnings, ...wasteWarning(plan, drawing.placements)];
  const { placements, notes, forgone } = drawing;
  return { files, value: { names: inputs.map((input) => input.name), pages, placements, warnings, notes, forgone } };
}

function nameSheets({ target, marked }: Plan, drawing: Drawing): { pages: Page[]; files: OutputFile[] } {
  const files: OutputFile[] = [];
  const pages = drawing.pages.map(({ width, height, sheets }, page) => ({
    width,
    height,
    sheets: sheets.map(({ data: plain, ...info }): Sheet => {
      const data = marked ? withMark(plain, info.format) : plain;
      const sheet = { ...info, bytes: data.length, hash: contentHash(data) };
      if (target === null) return { ...sheet, path: null, dataUri: dataUri({ format: info.format, data }) };
      const path = withVariant(target, variantOf(page, info, sheets[0])).replaceAll(
        ":hash",
        sheet.hash.slice(0, HASH_LENGTH),
      );
      files.push({ path, data });
      return { ...sheet, path };
    }),
  }));
  return { pages, files };
}
