// A merge of two branches leaves git's conflict markers in the outputs that both have changed.
import { isRecord } from "../config/validate.js";

/** Ours, then the common ancestor if git is set to show it, then theirs. */
const CONFLICT = /^<{7}(?: .*)?\r?\n([^]*?)(?:^\|{7}(?: .*)?\r?\n[^]*?)?^={7}\r?\n([^]*?)^>{7}(?: .*)?(?:\r?\n|$)/gm;
/** The fields of manifests, atlas data and map indexes that change when another source joins the sheet. */
const OF_LAYOUT = /^(x|y|w|h|width|height|page|rotated|turned|bytes|encoding|worst|checksum)$/;
/** In these, such fields describe the source itself. */
const OF_SOURCE = /^(anchor|offset|sourceSize|spriteSourceSize|scale9Borders)$/;
const NAME_HASH = /\b[\da-f]{10}\b/g;

/** The text as each side of its conflicts has it. Undefined if it has no conflict. */
export function sidesOf(text: string): string[] | undefined {
  const ours = text.replace(CONFLICT, "$1");
  return ours === text ? undefined : [ours, text.replace(CONFLICT, "$2")];
}

/** Whether `built` has every line of `found`, signatures aside. Then nothing is lost if it takes that one's place. */
export function hasEveryLine(built: string, found: string): boolean {
  const linesOf = (text: string): string[] => text.replace(/<!--polymer-sprites sheet \w+-->/g, "").split(/\r?\n/);
  const own = new Set(linesOf(built));
  return linesOf(found).every((line) => line === "" || own.has(line));
}

/** Whether `built` says all that the JSON `found` does, but for where frames lie and what follows from that. */
export function hasEveryValue(built: string, found: string): boolean {
  try {
    const [own, theirs] = [built, found].map((text) => factsIn(JSON.parse(text.replace(NAME_HASH, "0")), []));
    const known = new Set(own);
    return theirs.every((fact) => known.has(fact));
  } catch {
    return false;
  }
}

/** Each value with the way to it. A record in a list goes by its names, since its index may move. */
function factsIn(value: unknown, way: string[]): string[] {
  if (!isRecord(value) && !Array.isArray(value)) return [JSON.stringify([...way, value])];
  const inner = Array.isArray(value)
    ? value.flatMap((item, at) => factsIn(item, [...way, isRecord(item) ? namesOf(item) : String(at)]))
    : lastingEntries(value, way.at(-1)).flatMap(([key, item]) => factsIn(item, [...way, key]));
  return [JSON.stringify(way), ...inner];
}

function lastingEntries(record: object, name: string = ""): [string, unknown][] {
  return Object.entries(record).filter(([key]) => OF_SOURCE.test(name) || !OF_LAYOUT.test(key));
}

function namesOf(record: object): string {
  return String(lastingEntries(record).filter(([, item]) => typeof item === "string"));
}
