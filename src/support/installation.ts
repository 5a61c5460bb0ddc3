import { readFileSync } from "node:fs";
import { valueHash } from "./hash.js";
import { packageFile } from "./package-file.js";
import { installedFile } from "./packages.js";

function versionIn(manifest: string): string {
  return (JSON.parse(readFileSync(manifest, "utf8")) as { version: string }).version;
}

export function ownVersion(): string {
  return versionIn(packageFile("package.json"));
}

function manifestOf(name: string): string | string[] {
  return installedFile(`${name}/package.json`, packageFile("")) ?? [];
}

const LIBRARIES = ["sharp", "@jsquash/oxipng", "libimagequant-wasm", "svgo", "css-tree", "css-select", "culori", "sax"];
let files: string[] | undefined;
let versions: string | undefined;

/** The files that `toolVersions` reads. */
export function versionFiles(): string[] {
  return (files ??= [packageFile("dist/build-id"), packageFile("package.json"), ...LIBRARIES.flatMap(manifestOf)]);
}

/** Changes with any code that decides a sheet's bytes. Installs from git share a version, so the build's hash counts too. */
export function toolVersions(): string {
  const [build, ...manifests] = versionFiles();
  versions ??= valueHash([readFileSync(build, "utf8"), manifests.map(versionIn), process.versions.zlib]).slice(0, 12);
  return versions;
}
