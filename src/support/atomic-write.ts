import {
  chmodSync,
  chownSync,
  existsSync,
  mkdirSync,
  readdirSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { fileError, systemCode } from "../errors.js";
import type { OutputFile } from "../model.js";
import { kindOf, throughLinks } from "./files.js";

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
        makeFolder(folder);
        sweep(folder);
        swept.add(folder);
      }
      const old = statSync(final, { throwIfNoEntry: false });
      if (old?.isDirectory()) throw Object.assign(new Error(), { code: "EISDIR" });
      const temporary = join(folder, `.polymer-${process.pid}-${Math.floor(Math.random() * 2 ** 48).toString(16)}.tmp`);
      staged.push({ path, temporary, final });
      writeFileSync(temporary, data, { flag: "wx" });
      if (old) inherit(temporary, old);
    }
    for (const { path, temporary, final } of staged) {
      current = path;
      patiently(() => renameSync(temporary, final));
    }
  } catch (error) {
    for (const { temporary } of staged) if (existsSync(temporary)) rmSync(temporary, { force: true });
    throw fileError("write", current, error);
  }
}

/** One level at a time. Node's recursive form says that a folder on a read-only disk "does not exist". */
export function makeFolder(folder: string, mode?: number): void {
  if (kindOf(folder) === "folder") return;
  if (dirname(folder) !== folder) makeFolder(dirname(folder), mode);
  try {
    mkdirSync(folder, { mode });
  } catch (error) {
    // Another build may have just made it.
    if (kindOf(folder) !== "folder") throw error;
  }
}

/** Gives a new file the owner, group and mode of the one that it replaces. Else a build by root would make it root's. */
function inherit(file: string, { uid, gid, mode }: Stats): void {
  const own = statSync(file);
  // Only root may give a file away. Anyone else can at most keep its group.
  for (const owner of own.uid === uid && own.gid === gid ? [] : [uid, own.uid]) {
    try {
      chownSync(file, owner, gid);
      break;
    } catch {
      continue;
    }
  }
  chmodSync(file, mode);
}

/** A note, if replacing this file will part it from its other names. Writing in place could leave half a file. */
export function hardLinkNotes(root: string, path: string): string[] {
  const links = statSync(resolve(root, path), { throwIfNoEntry: false })?.nlink ?? 1;
  return links > 1
    ? [`${path} was a hard link. It is now a file of its own, and its other names keep the old bytes.`]
    : [];
}

/** Changes the case of a file's or a folder's name. Some disks ignore that, unless it goes by way of another name. */
export function changeCase(root: string, from: string, to: string): void {
  const [old, final] = [resolve(root, from), resolve(root, to)];
  try {
    patiently(() => renameSync(old, final));
    if (readdirSync(dirname(final)).includes(basename(final))) return;
    const between = `${final}.polymer-${process.pid}`;
    patiently(() => renameSync(old, between));
    patiently(() => renameSync(between, final));
  } catch (error) {
    throw fileError("write", to, error);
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
