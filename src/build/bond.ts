import { type ConfigSource, loadProject } from "../config/load.js";
import type { Project } from "../config/project.js";
import { type Manifest, manifestOf } from "../emit/manifest.js";
import { urlsFrom } from "../emit/url.js";
import type { Encoding, Format, Size, Worst } from "../model.js";
import type { Progress } from "./build.js";
import type { KitReport } from "./kit/kit.js";
import { type Run, runPipeline } from "./pipeline.js";

export interface BondOptions extends ConfigSource {
  /** Build only the sprites with these names. */
  sprites?: string[];
  /** Ignore the cache. */
  force?: boolean;
  /** Skip optimising. A later full build does not take the result for its own. */
  fast?: boolean;
  /** Write nothing, and list in `stale` what a build would change. */
  check?: boolean;
  onProgress?(progress: Progress): void;
}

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

/** Paths are relative to `root`, the config's folder. */
export interface BondResult {
  root: string;
  sprites: SpriteReport[];
  kits: KitReport[];
  written: string[];
  removed: string[];
  /** For a check: the files that a build would write or remove. */
  stale: string[];
  warnings: string[];
  notes: string[];
  /** The same as the `json` output, whether or not that is on. */
  readonly manifest: Manifest;
}

export async function bond(options: BondOptions = {}): Promise<BondResult> {
  const project = await loadProject(options);
  const { sprites, force, fast, check, onProgress } = options;
  return resultOf(project, await runPipeline(project, { sprites, force, fast, check, onProgress }), Boolean(check));
}

export function resultOf({ root, outputs }: Project, run: Run, check: boolean): BondResult {
  const { written, removed, warnings, notes, kits } = run;
  const changed = new Set(written);
  const sprites = run.built.map(({ sprite, status, warnings: own }): SpriteReport => {
    const sheets = sprite.pages.flatMap((page, at) =>
      page.sheets.map(({ path, format, density, bytes, encoding, worst }) => {
        const size = { width: Math.round(page.width * density), height: Math.round(page.height * density) };
        return { path, page: at, format, density, ...size, bytes, encoding, worst };
      }),
    );
    const isStale = sheets.some(({ path }) => (path === null ? changed.size > 0 : changed.has(path)));
    const checked = isStale ? "stale" : "unchanged";
    return {
      name: sprite.name,
      status: check && status === "built" ? checked : status,
      sources: sprite.sources.length,
      sheets,
      warnings: own,
    };
  });
  const changes = check
    ? { written: [], removed: [], stale: [...written, ...removed] }
    : { written, removed, stale: [] };
  return {
    root,
    sprites,
    kits,
    ...changes,
    warnings,
    notes,
    get manifest() {
      return manifestOf(
        run.built.map(({ sprite }) => sprite),
        urlsFrom(outputs.json || "_", root),
      );
    },
  };
}
