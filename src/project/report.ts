import { type EncodedSheet, pixelSize, type Size, type Tileset } from "../model.js";
import type { Reported, Status } from "../outputs/output.js";
import type { BuiltSprite } from "./cached-sprite.js";

/** A sheet. Its size is in its own pixels. */
export interface SheetReport extends Size, Omit<EncodedSheet, "data"> {
  path: string | null;
  page: number;
  bytes: number;
}

export interface SpriteReport {
  name: string;
  /** `skipped` was not among the names asked for. Only a check says `stale`. */
  status: Status | "stale";
  sources: number;
  sheets: SheetReport[];
  /** For an atlas or a map sprite: the file that loads it. */
  data?: string;
  /** For an atlas with `layout: "grid"`. */
  tileset?: Tileset;
  warnings: string[];
}

/** Outputs may add lists of their own beside `sprites`. */
export interface Report {
  sprites: SpriteReport[];
  warnings: string[];
  notes: string[];
}

/** Paths are relative to `root`, the config's folder. */
export interface BuildResult extends Report {
  root: string;
  written: string[];
  removed: string[];
  /** For a check: the files that a build would write or remove. */
  stale: string[];
}

/** For a check, `stale` is the files that differ. */
export function reportOf(
  sprites: BuiltSprite[],
  reported: Record<string, Reported[]>,
  general: Omit<Report, "sprites">,
  stale: string[] | undefined,
): Report {
  const others = Object.values(reported).flat();
  const considered = [...sprites, ...others].filter(({ status }) => status !== "skipped");
  return {
    sprites: sprites.map((sprite) => spriteReport(sprite, stale)),
    ...reported,
    warnings: [...new Set([...general.warnings, ...considered.flatMap(({ warnings }) => warnings)])],
    notes: [...general.notes, ...others.flatMap(({ notes }) => notes)],
  };
}

function spriteReport(sprite: BuiltSprite, stale: string[] | undefined): SpriteReport {
  const { name, pages, sources, status, warnings, data } = sprite;
  const tileset = sprite.options.kind.tilesetOf?.(sprite);
  const sheets = pages.flatMap((page, at) =>
    page.sheets.map((sheet) => {
      const { path, format, density, bytes, encoding, worst } = sheet;
      return { path, page: at, format, density, ...pixelSize(page, sheet), bytes, encoding, ...(worst && { worst }) };
    }),
  );
  const shown = stale && status === "built" ? checkedStatus(sheets, stale) : status;
  return {
    name,
    status: shown,
    sources: sources.length,
    sheets,
    ...(data && { data }),
    ...(tileset && { tileset }),
    warnings,
  };
}

/** A check compiles a sprite only to compare it, so it never says "built". An inlined sheet may be in any file. */
function checkedStatus(sheets: SheetReport[], stale: string[]): "stale" | "unchanged" {
  const isStale = sheets.some(({ path }) => (path === null ? stale.length > 0 : stale.includes(path)));
  return isStale ? "stale" : "unchanged";
}

/** A copy of a report with every status "unchanged", as the next build would give it if nothing changed. */
export function asUnchanged({ warnings, notes, ...lists }: Report): Report {
  const unchanged = Object.entries(lists).map(([name, list]) => [
    name,
    list.map((one) => ({ ...one, status: "unchanged" })),
  ]);
  return { ...(Object.fromEntries(unchanged) as Pick<Report, "sprites">), warnings, notes };
}
