import { emitKit } from "../../emit/kit/files.js";
import { KIT_TYPES } from "../../emit/kit/kit.js";
import { exceedsLimit, kitClass } from "../../emit/kit/stylesheet.js";
import { checkClassesDiffer } from "../../emit/selectors.js";
import { sumOf } from "../../support/order.js";
import type { Build } from "../build.js";
import type { KitPlan } from "./folders.js";
import type { KitImages } from "./images.js";

export interface KitReport {
  /** The output folder. */
  path: string;
  status: "built" | "unchanged" | "skipped";
  icons: number;
  files: number;
  warnings: string[];
  notes: string[];
}

type KitRecord = Omit<KitReport, "status">;

/** With `skip`, the kit stays as it is on disk, unless some of its files have been changed or lost. */
export async function buildKit(
  { folders, settings }: KitPlan,
  build: Build,
  skip: boolean,
): Promise<KitReport | undefined> {
  const id = `\0kit ${settings.out} ${settings.css} ${settings.sass}`;
  if (skip) {
    const record = build.reuse<KitRecord>(id);
    if (record) return { ...record, status: "skipped" };
    if (!build.oldEntries.some((entry) => entry.id === id)) return undefined;
  }
  const inputs = folders.map(({ name, sources }) => build.sources.inputsOf(`The icon folder "${name}"`, sources));
  const key = [settings, folders, inputs.flat().map(({ files }) => files[0].hash)];
  const cached = build.reuse<KitRecord>(id, key);
  if (cached) return { ...cached, status: "unchanged" };

  const record = await build.make(id, key, async (memo) => {
    const { drawKitFolder } = await import("./images.js");
    const own = build.mode.fast ? { ...settings, level: 0, quantise: false } : settings;
    const drawn: KitImages[] = [];
    for (const [at, { name }] of folders.entries()) drawn.push(await drawKitFolder(name, inputs[at], own, memo));
    const classes = inputs
      .flat()
      .map((input) => ({ className: kitClass(input, settings.prefix), path: input.files[0].path }));
    checkClassesDiffer(classes, "Rename one.");

    const files = [
      ...drawn.flatMap((one) => one.files),
      ...emitKit(
        drawn.map(({ folder }) => folder),
        settings,
        build.root,
      ),
    ];
    const notes = drawn.flatMap(({ folder }) =>
      KIT_TYPES.filter((type) => exceedsLimit(folder, type, settings)).map(
        (type) =>
          `A ${type.toUpperCase()} data URI in "${folder.name}" is over ${settings[type]} bytes, so that folder uses its sprite instead.`,
      ),
    );
    const icons = sumOf(inputs, ({ length }) => length);
    return {
      files,
      value: {
        path: settings.out,
        icons,
        files: files.length,
        warnings: drawn.flatMap(({ warnings }) => warnings),
        notes,
      },
    };
  });
  return { ...record, status: "built" };
}
