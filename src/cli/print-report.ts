import { changeInWords } from "../outputs/worst-words.js";
import type { BondResult } from "../library/open-project.js";
import type { SheetReport, SpriteReport } from "../project/report.js";
import { groupBy, minBy, maxOf, sumOf } from "../support/order.js";
import { count, formatBytes, listSome } from "../support/words.js";
import type { Terminal } from "./terminal.js";

/** A line for each sprite and kit, then the other files that changed. `onlyChanges` leaves out what did not. */
export function report(result: BondResult, terminal: Terminal, onlyChanges: boolean = false): void {
  const { green, dim, yellow } = terminal.colours;
  const paint = { built: green, unchanged: dim, skipped: dim, stale: yellow, wrote: green, removed: yellow };
  const label = (status: keyof typeof paint): string => paint[status](status.padEnd(9));
  const isShown = ({ status }: { status: string }): boolean =>
    status !== "skipped" && !(onlyChanges && status === "unchanged");

  const sprites = result.sprites.filter(isShown);
  const width = maxOf(sprites, ({ name }) => name.length);
  for (const sprite of sprites)
    terminal.say(`${label(sprite.status)} ${sprite.name.padEnd(width)}  ${describe(sprite)}`);
  const kits = result.kits.filter(isShown);
  for (const kit of kits)
    terminal.say(
      `${label(kit.status)} icon kit in ${kit.path || "."}  ${count(kit.icons, "icon")}, ${count(kit.files, "file")}`,
    );

  const sheets = new Set(result.sprites.flatMap((sprite) => sprite.sheets.map(({ path }) => path)));
  const texts = result.written.filter(
    (path) => !sheets.has(path) && !result.kits.some((kit) => path.startsWith(`${kit.path}/`)),
  );
  // The files of symbols may be hundreds, and would crowd the others out.
  texts.sort((a, b) => Number(a.includes(".symbol-")) - Number(b.includes(".symbol-")));
  if (texts.length > 0) terminal.say(`${label("wrote")} ${listSome(texts, 8)}`);
  if (result.removed.length > 0) terminal.say(`${label("removed")} ${listSome(result.removed, 8)}`);

  const old = new Set(
    [...result.sprites, ...result.kits].filter((one) => !isShown(one)).flatMap(({ warnings }) => warnings),
  );
  for (const warning of result.warnings) if (!old.has(warning)) terminal.warn(warning);
  for (const note of result.notes) terminal.note(note);
  terminal.data(result);
}

function describe({ sources, sheets, tileset }: SpriteReport): string {
  const [first] = sheets;
  const pages = sheets[sheets.length - 1].page + 1;
  const total = (some: SheetReport[]): string => formatBytes(sumOf(some, ({ bytes }) => bytes));
  const own = sheets.filter(({ format }) => format === first.format);
  const variants = [
    ...groupBy(
      sheets,
      ({ density, format }) =>
        `${density === first.density ? "" : `@${density}x `}${format === first.format ? "" : `${format} `}`,
    ),
  ];

  const parts = [count(sources, "source")];
  if (first.format === "svg" && first.path === null) parts.push("inline");
  else if (first.width > 0) parts.push(pages > 1 ? `${pages} pages` : `${first.width}×${first.height}`);
  if (tileset) parts.push(`margin ${tileset.margin}, spacing ${tileset.spacing}`);
  parts.push(...variants.map(([name, some]) => name + total(some)), lossInWords(own));
  const worsts = sheets.flatMap(({ worst }) => worst ?? []);
  if (worsts.length > 0) {
    const worst = minBy(worsts, ({ shift }) => -shift);
    parts.push(`worst source: ${worst.source} (${changeInWords(worst)})`);
  }
  return `${parts.join(", ")} → ${first.path ?? "data URI"}`;
}

/** Whether these sheets, which are of one format, show their sources exactly. */
function lossInWords(sheets: SheetReport[]): string {
  const [{ format }] = sheets;
  if (format === "svg") return "vector";
  if (!sheets.some(({ worst }) => worst)) return "every pixel exact";
  return format === "png" ? "fewer colours" : "some pixels changed";
}
