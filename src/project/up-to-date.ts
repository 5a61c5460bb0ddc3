import { readFileSync } from "node:fs";
import { packageFile } from "../support/package-file.js";
import { isOpaqueValue } from "../support/plain-data.js";
import { stampOf } from "../support/stamps.js";
import { keepShortcut, readShortcut } from "../support/user-cache.js";
import type { Report } from "./report.js";

// This runs before the rest of the command is loaded, so it imports as little as it can.

/** All that a whole build read and wrote, and what it had to say. While none of it changes there is nothing to do. */
export interface Snapshot {
  config: string;
  fast: boolean;
  /** Absolute: the source folders, the images in them, and the files that tell Polymer's own version. */
  inputs: string[];
  inputStamp: string;
  outputs: [file: string, hash: string][];
  /** Absent while the outputs are too new for a stamp to be trusted. */
  outputStamp?: string;
  report: Report;
}

const KIND = "builds";

/** The config as text. Undefined if it has a function that shapes the outputs, since that may read anything. */
export function configText(config: unknown): string | undefined {
  try {
    return JSON.stringify({ ...(config as object), onSpriteSaved: undefined }, (_key, value: unknown) => {
      if (isOpaqueValue(value)) throw new TypeError("It is not plain data.");
      if (value instanceof RegExp || (typeof value === "number" && !Number.isFinite(value)))
        return { is: String(value) };
      return value;
    });
  } catch {
    return undefined;
  }
}

/** `project` is its config's file, or whatever else tells it from other projects. */
export function keepSnapshot(project: string, snapshot: Snapshot): void {
  keepShortcut(KIND, keyOf(project), snapshot);
}

/** What the last whole build reported, if nothing that it read or wrote has changed. */
export async function upToDateReport(
  project: string,
  config: unknown,
  acceptsFast: boolean,
): Promise<Report | undefined> {
  const snapshot = readShortcut<Snapshot>(KIND, keyOf(project));
  if (!snapshot || snapshot.config !== configText(config)) return undefined;
  if (snapshot.fast && !acceptsFast) return undefined;
  const now = Date.now();
  if (stampOf(snapshot.inputs, now) !== snapshot.inputStamp) return undefined;
  const outputStamp = stampOf(
    snapshot.outputs.map(([file]) => file),
    now,
  );
  if (outputStamp !== undefined && outputStamp === snapshot.outputStamp) return snapshot.report;

  const { outputHash } = await import("../support/line-ends.js");
  try {
    if (snapshot.outputs.some(([file, hash]) => outputHash(file, readFileSync(file)) !== hash)) return undefined;
  } catch {
    return undefined;
  }
  if (outputStamp !== undefined) keepSnapshot(project, { ...snapshot, outputStamp });
  return snapshot.report;
}

function keyOf(project: string): string {
  return `${project}\n${packageFile("")}\n${process.version}`;
}
