import type { Memo, OutputFile } from "../../model.js";
import { checkClassesDiffer } from "../../outputs/css/selectors.js";
import type { OutputContext } from "../../outputs/output.js";
import { fingerprintsOf, type Plan } from "../../sources/plan.js";
import { kitFolders } from "./kit-folders.js";
import type { KitImages } from "./kit-images.js";
import { KIT_TYPES, type KitReport } from "./kit-model.js";
import type { KitRule, KitSettings } from "./kit-options.js";
import { exceedsLimit, kitClass } from "./kit-stylesheet.js";
import { emitKit } from "./kit-texts.js";

export async function buildKit(rule: KitRule, context: OutputContext<object, KitRule>): Promise<void> {
  const { settings } = rule;
  const folders = await kitFolders(rule, context);
  const made = await context.cached(
    `\0kit ${settings.out} ${settings.css} ${settings.sass}`,
    () => [settings, folders.map(({ name, sources }) => [name, fingerprintsOf(`The icon folder "${name}"`, sources)])],
    (memo) =>
      makeKit(folders, context.fast ? { ...settings, level: 0, quantise: false } : settings, context.root, memo),
  );
  if (made) context.report({ ...made.value, status: made.status });
}

async function makeKit(
  folders: Plan[],
  settings: KitSettings,
  root: string,
  memo: Memo,
): Promise<{ value: Omit<KitReport, "status">; files: OutputFile[] }> {
  const { compileKitFolder } = await import("./kit-images.js");
  const images: KitImages[] = [];
  for (const folder of folders) images.push(await compileKitFolder(folder, settings, memo));
  const sources = folders.flatMap((folder) => folder.sources);
  const classes = sources.map((source) => ({
    className: kitClass(source, settings.prefix),
    path: source.files[0].path,
  }));
  checkClassesDiffer(classes, "Rename one.");

  const files = [
    ...images.flatMap((one) => one.files),
    ...emitKit(
      images.map(({ folder }) => folder),
      settings,
      root,
    ),
  ];
  const notes = images.flatMap(({ folder }) =>
    KIT_TYPES.filter((type) => exceedsLimit(folder, type, settings)).map(
      (type) =>
        `A ${type.toUpperCase()} data URI in "${folder.name}" is over ${settings[type]} bytes, so that folder uses its sprite instead.`,
    ),
  );
  const warnings = images.flatMap((one) => one.warnings);
  return {
    files,
    value: {
      path: settings.out,
      icons: sources.length,
      files: files.length,
      warnings,
      notes: [...notes, ...images.flatMap((one) => one.notes)],
    },
  };
}
