import type { Jiti } from "jiti";
import { keepShortcut, readShortcut } from "../support/user-cache.js";

// Loading jiti takes longer than a build with nothing to do. Most configs import only our own few functions, and
// once jiti has compiled one of those, it can be run without jiti.

interface Compiled {
  text: string;
  code: string;
}

const OWN_IMPORT = /var (\w+) = await jitiImport\("polymer-sprites"\);/;
/** A config with none of these has no effect on the world, so it does no harm to run it twice. */
const REACHES_OUT =
  /\b(jiti\w+|require|module|import|eval|Function|__filename|__dirname|console|process|fetch|global\w*|set[A-Z]\w+)\b/;

/** The exports of a config that has been kept. Undefined if it has not, or if it fails: jiti then finds the line. */
export async function runCompiled(text: string, file: string, dsl: object): Promise<{ default?: unknown } | undefined> {
  const kept = readShortcut<Compiled>("configs", file);
  if (kept?.text !== text) return undefined;
  try {
    const exports = {};
    await new Function("exports", "jitiImport", `return (async () => { ${kept.code}\n})();`)(exports, () => dsl);
    return exports;
  } catch {
    return undefined;
  }
}

/** Keeps jiti's `code` for a config, if all that it takes from outside is `defineConfig` and the rules. */
export function keepCompiled(text: string, file: string, code: string, dsl: object): void {
  const [statement, binding] = OWN_IMPORT.exec(code) ?? [];
  if (!statement) return;
  const rest = code.replace(statement, "");
  const otherUse = new RegExp(`\\b${binding}\\b(?!\\.(${Object.keys(dsl).join("|")})\\b)`);
  if (!REACHES_OUT.test(rest) && !otherUse.test(rest)) keepShortcut("configs", file, { text, code } satisfies Compiled);
}

/** jiti's compiler, with its results kept. jiti's own cache would stop the build if the disk were full. */
export function keepingTransforms(transform: Jiti["transform"], jitiVersion: string): Jiti["transform"] {
  return (file) => {
    const key = JSON.stringify([jitiVersion, file.filename, Boolean(file.ts), Boolean(file.async)]);
    const kept = readShortcut<Compiled>("scripts", key);
    if (kept?.text === file.source) return kept.code;
    const code = transform(file);
    keepShortcut("scripts", key, { text: file.source, code } satisfies Compiled);
    return code;
  };
}
