import { createRequire } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { messageOf, PolymerError } from "../errors.js";
import { escapeRegExp } from "../support/escape.js";
import { packageFile } from "../support/package-file.js";
import { decodeText } from "../support/text.js";
import { userCacheFolder } from "../support/user-cache.js";
import { keepCompiled, runCompiled } from "./compiled.js";
import { freshLocalImports } from "./local-imports.js";

const require = createRequire(import.meta.url);

interface Script {
  file: string;
  /** How messages name it. */
  shown: string;
  /** Gains the local files that it loads, even if it then fails. */
  imported: string[];
  dsl: object;
}

/** Runs a TypeScript or JavaScript config. */
export async function evaluateConfig(data: Buffer, script: Script): Promise<{ config: unknown; text: string }> {
  const { file, shown, dsl } = script;
  const text = decodeText(data, shown);
  const module = (await runCompiled(text, file, dsl)) ?? (await runWithJiti(text, script));
  try {
    return { config: (await (module as { default?: unknown }).default) ?? module, text };
  } catch (cause) {
    throw new PolymerError("config", explain(cause, text, file, shown), { cause });
  }
}

async function runWithJiti(text: string, { file, shown, imported, dsl }: Script): Promise<unknown> {
  // Required, not imported: Node would otherwise scan the whole library for its exports first.
  const { createJiti } = require("jiti") as typeof import("jiti");
  const compiler = createJiti(file, { fsCache: userCacheFolder() });
  const { transform, virtualModules } = freshLocalImports(compiler);
  const ownPackage = await import(pathToFileURL(packageFile("dist/index.js")).href);
  const jiti = createJiti(file, {
    fsCache: false,
    transform,
    virtualModules: { ...virtualModules, "polymer-sprites": ownPackage },
  });

  const before = new Set(Object.keys(require.cache));
  try {
    const module = await jiti.evalModule(text, { filename: file, async: true, forceTranspile: true });
    keepCompiled(
      text,
      file,
      compiler.transform({ source: text, filename: file, ts: /\.[cm]?ts$/.test(file), async: true }),
      dsl,
    );
    return module;
  } catch (cause) {
    throw new PolymerError("config", explain(cause, text, file, shown), { cause });
  } finally {
    // Forgotten, so that the next load sees their edits.
    for (const path of Object.keys(require.cache)) {
      if (before.has(path) || /[\\/]node_modules[\\/]/.test(path)) continue;
      delete require.cache[path];
      // On Windows, jiti's keys have forward slashes, and a watcher's paths do not.
      if (resolve(path) !== resolve(file)) imported.push(resolve(path));
    }
  }
}

function explain(cause: unknown, text: string, file: string, shown: string): string {
  const ruby = /(["'])([^"'\n]*)\1\s*=>\s*(?:(["'])([^"'\n]*)\3|(:data_uri))/.exec(text);
  const message = messageOf(cause);
  if (ruby && message.startsWith("ParseError")) {
    const line = text.slice(0, ruby.index).split("\n").length;
    return `${shown}:${line}: ${ruby[0]} is Ruby. Here the arrow goes inside one string: sprite("${ruby[2]} => ${ruby[4] ?? ruby[5]}")`;
  }
  const inConfig = new RegExp(`\\s*${escapeRegExp(file)}(:\\d+)(:\\d+)?`);
  const [, line = ""] = inConfig.exec(message) ?? inConfig.exec((cause as Error | undefined)?.stack ?? "") ?? [];
  const reason = message
    .replace(inConfig, "")
    .replace(/\nRequire stack:[^]*/, "")
    .replace(/\s*\n\s*/g, " ")
    .trim();
  return `${shown}${line}: the config cannot be loaded. ${reason}`;
}
