import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { valueHash } from "./hash.js";
import { packageFile } from "./package-file.js";

const require = createRequire(import.meta.url);

function versionIn(manifest: string): string {
  return (JSON.parse(readFileSync(manifest, "utf8")) as { version: string }).version;
}

export function ownVersion(): string {
  return versionIn(packageFile("package.json"));
}

/** Found without loading the library. Most of them do not export their package.json. */
function manifestOf(name: string): string[] {
  const manifests = (require.resolve.paths(name) ?? []).map((folder) => join(folder, name, "package.json"));
  return manifests.filter((file) => existsSync(file)).slice(0, 1);
}

const CODECS = ["sharp", "@jsquash/oxipng", "libimagequant-wasm", "svgo", "css-tree"];
let files: string[] | undefined;
let versions: string | undefined;

/** The files that `toolVersions` reads. */
export function versionFiles(): string[] {
  return (files ??= [packageFile("dist/build-id"), packageFile("package.json"), ...CODECS.flatMap(manifestOf)]);
}

/** Changes with any code that decides a sheet's bytes. Installs from git share a version, so the build's hash counts too. */
export function toolVersions(): string {
  const [build, ...manifests] = versionFiles();
  versions ??= valueHash([readFileSync(build, "utf8"), manifests.map(versionIn), process.versions.zlib]).slice(0, 12);
  return versions;
}
