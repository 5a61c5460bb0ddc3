import path, { type PlatformPath } from "node:path";

export function forwardSlashes(text: string): string {
  return text.replaceAll("\\", "/");
}

/** `file` as seen from `root`, with forward slashes. On another Windows drive it stays absolute. */
export function projectPath(root: string, file: string, platform: PlatformPath = path): string {
  return platform.relative(root, platform.resolve(root, file)).replaceAll(platform.sep, "/");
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
