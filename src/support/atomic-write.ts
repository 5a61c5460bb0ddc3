import { chmodSync, mkdirSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileError, systemCode } from "../errors.js";
import type { OutputFile } from "../model.js";
import { throughLinks } from "./files.js";

const TEMPORARY = /^\.polymer-(\d+)-[\da-f]+\.tmp$/;
/** Windows refuses to replace a file while a virus scanner, an indexer or a server has it open. */
const PASSING = new Set(["EPERM", "EACCES", "EBUSY"]);
const PATIENCE_MS = process.platform === "win32" ? 20_000 : 2000;

/**
 * Writes every file beside its place, and only then renames them all, in order. So a full disk or a read-only
 * folder changes nothing, and a reader or a kill never meets half a file. It does not ask whose a file is.
 */
export function writeAtomically(root: string, files: OutputFile[]): void {
  const staged: { path: string; temporary: string; final: string }[] = [];
  const swept = new Set<string>();
  let current = "";
  try {
    for (const { path, data } of files) {
      current = path;
      // A rename would replace a link; the user means the file behind it.
      const final = throughLinks(resolve(root, path));
      const folder = dirname(final);
      if (!swept.has(folder)) {
        mkdirSync(folder, { recursive: true });
        sweep(folder);
        swept.add(folder);
      }
      const old = statSync(final, { throwIfNoEntry: false });
      if (old?.isDirectory()) throw Object.assign(new Error(), { code: "EISDIR" });
      const temporary = join(folder, `.polymer-${process.pid}-${Math.floor(Math.random() * 2 ** 48).toString(16)}.tmp`);
      staged.push({ path, temporary, final });
      writeFileSync(temporary, data, { flag: "wx" });
      if (old) chmodSync(temporary, old.mode);
    }
    for (const { path, temporary, final } of staged) {
      current = path;
      patiently(() => renameSync(temporary, final));
    }
  } catch (error) {
    for (const { temporary } of staged) rmSync(temporary, { force: true });
    throw fileError("write", current, error);
  }
}

export function removeFile(root: string, path: string): void {
  try {
    patiently(() => rmSync(resolve(root, path), { force: true }));
  } catch (error) {
    throw fileError("write", path, error);
  }
}

/** How long to wait before trying again after this error, having `waited` so far. Undefined to give up. */
export function retryDelay(error: unknown, waited: number): number | undefined {
  return PASSING.has(systemCode(error) ?? "") && waited < PATIENCE_MS ? Math.min(100, 10 + waited / 4) : undefined;
}

function patiently(work: () => void): void {
  for (let waited = 0; ;) {
    try {
      return work();
    } catch (error) {
      const delay = retryDelay(error, waited);
      if (delay === undefined) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, delay);
      waited += delay;
    }
  }
}

/** Removes what a killed build left. */
function sweep(folder: string): void {
  for (const name of readdirSync(folder)) {
    const owner = TEMPORARY.exec(name)?.[1];
    if (owner && !isRunning(Number(owner))) rmSync(join(folder, name), { force: true });
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return systemCode(error) === "EPERM";
  }
}
