import { randomBytes } from "node:crypto";
import {
  chmodSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileError, systemCode } from "../errors.js";
import type { OutputFile } from "../model.js";
import { projectPath } from "../support/paths.js";

const TEMPORARY = /^\.polymer-(\d+)-[\da-f]+\.tmp$/;

export function readIfThere(file: string): Buffer | undefined {
  try {
    return readFileSync(file);
  } catch {
    return undefined;
  }
}

export function isOnDisk(root: string, { path, data }: OutputFile): boolean {
  return readIfThere(resolve(root, path))?.equals(typeof data === "string" ? Buffer.from(data) : data) ?? false;
}

/**
 * Writes every file beside its place, and only then renames them all, in order. So a full disk or a read-only
 * folder changes nothing, and a reader or a kill never meets half a file.
 */
export function writeAtomically(root: string, files: OutputFile[]): void {
  const staged: { path: string; temporary: string; final: string }[] = [];
  const swept = new Set<string>();
  let current = "";
  try {
    for (const { path, data } of files) {
      current = path;
      const final = throughLinks(resolve(root, path));
      const folder = dirname(final);
      if (!swept.has(folder)) {
        mkdirSync(folder, { recursive: true });
        sweep(folder);
        swept.add(folder);
      }
      const old = statSync(final, { throwIfNoEntry: false });
      if (old?.isDirectory()) throw Object.assign(new Error(), { code: "EISDIR" });
      const temporary = join(folder, `.polymer-${process.pid}-${randomBytes(6).toString("hex")}.tmp`);
      staged.push({ path, temporary, final });
      writeFileSync(temporary, data, { flag: "wx" });
      if (old) chmodSync(temporary, old.mode);
    }
    for (const { path, temporary, final } of staged) {
      current = path;
      renameSync(temporary, final);
    }
  } catch (error) {
    for (const { temporary } of staged) rmSync(temporary, { force: true });
    throw fileError("write", current, error);
  }
}

export function removeFile(root: string, path: string): void {
  try {
    rmSync(resolve(root, path), { force: true });
  } catch (error) {
    throw fileError("write", path, error);
  }
}

/** `path` with its links followed, still relative to the project. */
export function realProjectPath(root: string, path: string): string {
  return projectPath(throughLinks(root), throughLinks(resolve(root, path)));
}

/** A rename would replace a link; the user means the file behind it. */
function throughLinks(file: string): string {
  try {
    return realpathSync(file);
  } catch {
    return file;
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
