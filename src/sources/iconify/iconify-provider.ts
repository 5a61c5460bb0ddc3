import { isRecord } from "../../config/validate.js";
import { messageOf, PolymerError } from "../../errors.js";
import { once } from "../../support/once.js";
import { installedFile } from "../../support/packages.js";
import { projectPath } from "../../support/paths.js";
import { didYouMean } from "../../support/words.js";
import { globTest } from "../files/glob.js";
import { fileInMemory } from "../memory.js";
import type { FoundFile, SourceContext, SourceProvider } from "../provider.js";
import { iconFile, type IconSet, licenceOf, lineageOf, type SetInfo } from "./icon-set.js";

const SCHEME = "iconify:";

/** Icons from installed Iconify sets, as in `iconify:lucide/arrow-*`. None is made into a file until it is read. */
export const ICONIFY_PROVIDER: SourceProvider = {
  handles: (pattern) => pattern.startsWith(SCHEME),
  async list(pattern, refusals, context) {
    const { prefix, glob } = partsOf(pattern);
    const { set, licence } = await readSet(prefix, pattern, context);
    const all = Object.keys(set.icons).concat(Object.keys(set.aliases ?? {}));
    const listed = namesListedIn(glob);
    const missing = listed.find((name) => !all.includes(name));
    const refused = refusals.map(partsOf).flatMap((one) => (one.prefix === prefix ? globTest(one.glob) : []));
    const matching = glob === "*" ? all : all.filter(globTest(glob));
    const names = matching.filter((name) => !refused.some((test) => test(name)));
    if (missing !== undefined || names.length === 0) {
      const hint = matching.length > names.length ? " Check the ! patterns too." : didYouMean(missing ?? glob, all);
      const what = missing === undefined ? `matches no icon` : `names "${missing}", which is no icon`;
      throw new PolymerError("source", `The pattern "${pattern}" ${what} of the set "${prefix}".${hint}`);
    }

    const files = names.map((name): FoundFile => {
      const path = `${SCHEME}${prefix}/${name}`;
      const file = once(() => fileInMemory(path, Buffer.from(iconFile(set, name, path, licence))));
      return {
        path,
        stem: name,
        density: 1,
        licence,
        isVector: true,
        isFromSet: true,
        isUnlisted: !listed.includes(name) && lineageOf(set, name).some((icon) => icon?.hidden),
        size: () => file().size(),
        hash: () => file().hash(),
        read: () => file().read(),
      };
    });
    return new Map([["", files]]);
  },
};

function partsOf(pattern: string): { prefix: string; glob: string } {
  const [, prefix, glob] = /^iconify:([a-z\d-]+)(?:\/([^:/]*))?$/.exec(pattern) ?? [];
  if (prefix) return { prefix, glob: glob || "*" };
  throw new PolymerError(
    "config",
    `The pattern "${pattern}" is not of the form iconify:<set>/<pattern>. Write one such as "iconify:lucide/*" or "iconify:mdi/{home,cog}".`,
  );
}

/** The names that `home` or `arrow-{up,down}` spells out in full. */
function namesListedIn(glob: string): string[] {
  const [whole, start, list = "", end] = /^([\w-]*)(?:\{([^{}]+)\})?([\w-]*)$/.exec(glob) ?? [];
  const names = whole === undefined ? [] : list.split(",").map((part) => start + part.trim() + end);
  return names.filter((name) => /^[\w-]+$/.test(name));
}

async function readSet(
  prefix: string,
  pattern: string,
  { root, readText, expect, warn }: SourceContext,
): Promise<{ set: IconSet; licence: string | undefined }> {
  const name = `@iconify-json/${prefix}`;
  const read = async <T>(file: string, isWhole: (value: Record<string, unknown>) => boolean): Promise<T> => {
    const path = projectPath(root, file);
    const text = await readText(path);
    try {
      const value: unknown = JSON.parse(text);
      if (isRecord(value) && isWhole(value)) return value as T;
      throw new TypeError("it is not as Iconify writes it");
    } catch (cause) {
      throw new PolymerError("source", `Cannot read ${path}: ${messageOf(cause)}. Install ${name} again.`, { cause });
    }
  };

  const file = installedFile(`${name}/icons.json`, root) ?? installedFile(`@iconify/json/json/${prefix}.json`, root);
  // Installed there, the set would come before any other copy.
  const nearest = `node_modules/${name}/icons.json`;
  if (!file || projectPath(root, file) !== nearest) await expect(nearest);
  if (!file) {
    throw new PolymerError(
      "source",
      `The pattern "${pattern}" needs an icon set that is not installed. Run \`npm install --save-dev ${name}\`.`,
    );
  }
  const set = await read<IconSet>(file, ({ icons }) => isRecord(icons));
  const info = set.info ? undefined : installedFile(`${name}/info.json`, root);
  const licence = licenceOf(prefix, info ? await read<SetInfo>(info, () => true) : (set.info ?? {}));
  if (!licence) warn(`${name} states no licence, so the sprite notes none. Check that you may use its icons.`);
  return { set, licence };
}
