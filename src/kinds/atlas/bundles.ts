// The manifest that PixiJS's `Assets.init` takes.
import { posix } from "node:path";
import type { Sprite } from "../../compile/compile.js";
import { APP, signedJson, toJson } from "../../compile/signed-json.js";
import type { Check } from "../../config/check.js";
import { isPatterns } from "../../config/option-values.js";
import { option } from "../../config/option.js";
import { options, recordOf, TEXT, valid } from "../../config/validate.js";
import { PolymerError } from "../../errors.js";
import type { OutputFile } from "../../model.js";
import { defineOutput } from "../../outputs/output.js";
import { relativeUrl } from "../../outputs/urls.js";
import { groupBy } from "../../support/order.js";
import { inProject, joinPaths } from "../../support/paths.js";
import { atlasSettings } from "./atlas-options.js";
import { ATLAS } from "./atlas.js";
import { type BundledFile, bundledFiles } from "./bundled-files.js";
import { variantsOf } from "./engines/variants.js";

export interface Bundles {
  /** Where the manifest goes. */
  path: string;
  /** By bundle, patterns of further files: sounds, fonts, Spine files and loose pictures. */
  files?: Record<string, string | string[]>;
  /** The folder that the manifest's paths start from, which the game gives as `basePath`. Default: the manifest's own. */
  root?: string;
}

interface Asset {
  bundle: string;
  alias: string[];
  /** Paths in the project. PixiJS picks one by its density and format. */
  paths: string[];
}

const FILES = recordOf(valid('patterns, such as "sounds/**"', isPatterns), "an object of patterns by bundle");
const BUNDLES = options<Bundles>({ path: TEXT, files: FILES, root: TEXT }, ["path"]);

export const BUNDLES_OUTPUT = defineOutput({
  settings: {
    /** Writes the manifest that PixiJS's `Assets.init` takes, with every atlas and the `files` of each bundle. */
    bundles: option({
      check: BUNDLES as Check<Bundles | undefined>,
      default: undefined,
      resolve: (given, project): Required<Bundles> | undefined => {
        if (!given) return undefined;
        const path = inProject(project, given.path);
        return { path, files: given.files ?? {}, root: inProject(project, given.root ?? posix.dirname(path)) };
      },
      help: "{ path, files, root }: the manifest for PixiJS's Assets.init",
    }),
  },
  writes: (path, { bundles }) => path === bundles?.path,
  async emit(sprites, { settings: { bundles }, disk, root: project }) {
    if (!bundles) return [];
    const atlases = sprites.filter(({ options: own }) => own.kind === ATLAS && atlasSettings(own).engine === "pixi");
    const files = await bundledFiles(bundles, disk);
    const atlasAssets = atlases.map(atlasAsset);
    const assets = [...atlasAssets, ...fileAssets(files)];
    checkAliasesDiffer(assets);
    checkCopiesAreClear(files, [bundles.path, ...atlasAssets.flatMap(({ paths }) => paths)]);

    const urlOf = (path: string): string => relativeUrl(joinPaths(bundles.root, "_"), path, project);
    const manifest = {
      app: APP,
      bundles: [...groupBy(assets, ({ bundle }) => bundle)].map(([name, own]) => ({
        name,
        assets: own.map(({ alias, paths }) => ({ alias, src: paths.map(urlOf) })),
      })),
    };
    const copies = new Map<string, OutputFile>();
    for (const { from, path } of files) if (from !== path) copies.set(path, { path, data: await disk.readBytes(from) });
    return [signedJson(bundles.path, manifest, { print: toJson }), ...copies.values()];
  },
});

function atlasAsset(atlas: Sprite): Asset {
  const variants = variantsOf(atlas);
  const paths = variants.length > 1 ? variants.map(({ pathFor }) => pathFor(0)) : variants[0].entries;
  return { bundle: atlasSettings(atlas.options).bundle ?? atlas.name, alias: [atlas.name], paths };
}

/** A file goes by its path, and by its name alone if no other has that. */
function fileAssets(files: BundledFile[]): Asset[] {
  const byName = groupBy(files, ({ alias }) => posix.basename(alias));
  return files.map(({ bundle, alias, path }) => {
    const name = posix.basename(alias);
    const isUnique = byName.get(name)?.every((other) => other.path === path);
    return { bundle, alias: [...new Set([alias, ...(isUnique ? [name] : [])])], paths: [path] };
  });
}

function checkCopiesAreClear(files: BundledFile[], outputs: string[]): void {
  const file = files.find(({ from, path }) => from !== path && outputs.includes(path));
  if (!file) return;
  throw new PolymerError(
    "config",
    `In \`bundles\`, ${file.from} would be copied over Polymer's own ${file.path}. Rename it, or start its pattern a folder higher.`,
  );
}

function checkAliasesDiffer(assets: Asset[]): void {
  for (const [alias, sharers] of groupBy(assets, (asset) => asset.alias[0])) {
    const [first, second] = new Set(sharers.map(({ paths }) => paths[0]));
    if (second === undefined) continue;
    throw new PolymerError(
      "config",
      `In \`bundles\`, ${first} and ${second} would both be named "${alias}", and PixiJS would load only one. Rename one, or start its pattern a folder higher.`,
    );
  }
}
