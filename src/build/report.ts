import type { Encoding, Format, Size, Sprite, Worst } from "../model.js";
import type { KitReport } from "./kit/kit.js";
import type { BuiltSprite } from "./sprite.js";

/** A sheet. Its size is in its own pixels. */
export interface SheetReport extends Size {
  path: string | null;
  page: number;
  format: Format;
  density: number;
  bytes: number;
  encoding: Encoding;
  worst?: Worst;
}

export interface SpriteReport {
  name: string;
  /** `skipped` was not among the names asked for. Only a check says `stale`. */
  status: "built" | "unchanged" | "skipped" | "stale";
  sources: number;
  sheets: SheetReport[];
  warnings: string[];
}

export interface Report {
  sprites: SpriteReport[];
  kits: KitReport[];
  warnings: string[];
  notes: string[];
}

function sheetReports({ pages }: Sprite): SheetReport[] {
  return pages.flatMap((page, at) =>
    page.sheets.map(({ path, format, density, bytes, encoding, worst }) => {
      const size = { width: Math.round(page.width * density), height: Math.round(page.height * density) };
      return { path, page: at, format, density, ...size, bytes, encoding, ...(worst && { worst }) };
    }),
  );
}

/** For a check, `stale` is the files that differ: a sprite that was only drawn to be compared is not "built". */
export function spriteReport({ sprite, status, warnings }: BuiltSprite, stale?: string[]): SpriteReport {
  const sheets = sheetReports(sprite);
  const isStale = stale && sheets.some(({ path }) => (path === null ? stale.length > 0 : stale.includes(path)));
  const shown = stale && status === "built" ? (isStale ? "stale" : "unchanged") : status;
  return { name: sprite.name, status: shown, sources: sprite.sources.length, sheets, warnings };
}

/** The same report, as the next build would give it if nothing changed. */
export function asUnchanged(report: Report): Report {
  const unchanged = <T>(items: T[]): T[] => items.map((item) => ({ ...item, status: "unchanged" }));
  return { ...report, sprites: unchanged(report.sprites), kits: unchanged(report.kits) };
}
