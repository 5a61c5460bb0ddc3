import path, { type PlatformPath } from "node:path";

export function forwardSlashes(text: string): string {
  return text.replaceAll("\\", "/");
}

/** `file` as seen from `root`, with forward slashes. On another Windows drive or share it stays absolute. */
export function projectPath(root: string, file: string, platform: PlatformPath = path): string {
  const absolute = platform.resolve(root, file);
  if (platform.sep === "/") return platform.relative(root, absolute);
  const { root: drive } = platform.parse(absolute);
  const isElsewhere = drive.toLowerCase() !== platform.parse(platform.resolve(root)).root.toLowerCase();
  // One spelling for each drive and share, so that paths on it can be compared.
  const spelt = drive.startsWith("\\") ? drive.toLowerCase() : drive.toUpperCase();
  return forwardSlashes(isElsewhere ? spelt + absolute.slice(drive.length) : platform.relative(root, absolute));
}

/** As `posix.join`, but the two slashes that start a Windows share stay. */
export function joinPaths(...parts: string[]): string {
  return (/^\/\/[^/]/.test(parts[0]) ? "/" : "") + path.posix.join(...parts);
}

/** A path that a user wrote, with either kind of slash, as seen from `root` and with forward slashes. */
export function inProject(root: string, written: string): string {
  return projectPath(root, forwardSlashes(written));
}

/** Equal for paths that are one file on macOS or Windows. */
export function clashKey(file: string): string {
  return file.normalize("NFC").toLowerCase();
}

/** `["a/b", ".png"]` for `a/b.png`. */
export function splitExtension(file: string): [stem: string, extension: string] {
  const dot = file.lastIndexOf(".");
  return dot > file.lastIndexOf("/") + 1 ? [file.slice(0, dot), file.slice(dot)] : [file, ""];
}

export function fileName(file: string): string {
  return file.slice(file.lastIndexOf("/") + 1);
}

/** The path below `folder`, or undefined if it is elsewhere. */
export function below(folder: string, file: string): string | undefined {
  if (folder === "") return /^(\.\.(\/|$)|\/|[a-z]:\/)/i.test(file) ? undefined : file;
  return file.startsWith(`${folder}/`) ? file.slice(folder.length + 1) : undefined;
}
