// JSON has no comment in which to say that changes are overwritten. So it carries a checksum, which shows any.
import type { OutputFile, Owner } from "../model.js";
import { contentHash } from "../support/hash.js";

/** The `app` in the data of an atlas, where TexturePacker names itself. */
export const APP = "polymer-sprites";

/** The format of the `checksum` field. */
const VERSION = "v1";

type Json = Record<string, unknown>;

export function namesPolymer(json: string): boolean {
  return new RegExp(`"app": ?"${APP}"`).test(json);
}

/** Indented, for people to read. */
export function toJson(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}

/** With no white space, since players fetch it; but each record that starts with `key` gets a line, for git. */
export function toJsonLines(value: object, key: string): string {
  // Inside a string a quote has a backslash before it, so no name can be taken for the start of a record.
  const record = new RegExp(`(?<=[[{,])(?="(?:[^"\\\\]|\\\\.)*":\\{"${key}":|\\{"${key}":)`, "g");
  return `${JSON.stringify(value).replace(record, "\n")}\n`;
}

export interface JsonForm {
  print(value: object): string;
  /** Whether a text is a file of this kind, as Polymer writes them. Default: it names Polymer as its `app`. */
  isOfKind?(text: string): boolean;
}

/** A JSON file with a `checksum` of all else that it holds. A formatter does not disturb that. */
export function signedJson(path: string, value: object, form: JsonForm): OutputFile {
  const { print, isOfKind = namesPolymer } = form;
  const ownerOf = (text: string): Owner => {
    if (!isOfKind(text)) return "someone else";
    const { checksum: stated, ...rest } = parsed(text) ?? {};
    // Earlier releases wrote no checksum.
    if (stated === undefined) return ownerOfUnsigned(text, value, print);
    return stated === checksumOf(rest) ? "polymer" : "unknown";
  };
  return { path, data: print({ ...value, checksum: checksumOf(value) }), ownerOf };
}

/** For JSON of the right kind, with no checksum. `value` is what will take its place. */
export function ownerOfUnsigned(text: string, value: object, print: JsonForm["print"]): Owner {
  const found = parsed(text);
  if (!found) return "unknown";
  const oneLine = JSON.stringify(found);
  if (oneLine === JSON.stringify(value)) return "polymer";
  const isAsWritten = [print(found), `${oneLine}\n`].includes(text.replaceAll("\r\n", "\n"));
  return isAsWritten ? "likely polymer" : "unknown";
}

function checksumOf(value: object): string {
  return `${VERSION}-${contentHash(JSON.stringify(value)).slice(0, 8)}`;
}

function parsed(text: string): Json | undefined {
  try {
    return JSON.parse(text) as Json;
  } catch {
    return undefined;
  }
}
