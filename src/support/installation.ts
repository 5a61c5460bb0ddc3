import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { homedir } from "node:os";
import { join } from "node:path";
import { valueHash } from "./hash.js";

// The package refers to itself by name, which works alike from the bundle and from the source.
const require = createRequire(import.meta.url);

/** A file of the running copy of this package. */
export function packageFile(path: string): string {
  return join(require.resolve("polymer-sprites/package.json"), "..", path);
}

function versionIn(manifest: string): string {
  return (JSON.parse(readFileSync(manifest, "utf8")) as { version: string }).version;
}

export function ownVersion(): string {
  return versionIn(packageFile("package.json"));
}

/** Found without loading the library. Most of them do not export their package.json. */
function libraryVersion(name: string): string | undefined {
  const manifests = (require.resolve.paths(name) ?? []).map((folder) => join(folder, name, "package.json"));
  const manifest = manifests.find((file) => existsSync(file));
  return manifest && versionIn(manifest);
}

const CODECS = ["sharp", "@jsquash/oxipng", "libimagequant-wasm", "svgo", "css-tree"];
let versions: string | undefined;

/** Changes with any code that decides a sheet's bytes. Installs from git share a version, so the build's hash counts too. */
export function toolVersions(): string {
  versions ??= valueHash([
    ownVersion(),
    readFileSync(packageFile("dist/build-id"), "utf8"),
    CODECS.map(libraryVersion),
    process.versions.zlib,
  ]).slice(0, 12);
  return versions;
}

/** For what belongs to no project. It is the user's own: a folder in /tmp is one that any account could plant code in. */
export function userCacheFolder(): string {
  return join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "polymer-sprites");
}
