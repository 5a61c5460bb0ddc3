import { createRequire } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { messageOf, PolymerError } from "../errors.js";
import { escapeRegExp } from "../support/escape.js";
import { packageFile } from "../support/package-file.js";
import { decodeText } from "../support/text.js";
import { keepCompiled, keepingTransforms, runCompiled } from "./compiled.js";
import { freshLocalImports } from "./local-imports.js";

const require = createRequire(import.meta.url);

/** A rule as the Ruby Polymer wrote it: `"source" => "target"`, or `"source" => :data_uri`. */
const RUBY_ARROW = /(["'])(?<source>[^"'\n]*)\1\s*=>\s*(?:(["'])(?<target>[^"'\n]*)\3|(?<symbol>:data_uri))/;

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
  const { version } = require("jiti/package.json") as { version: string };
  const compile = keepingTransforms(createJiti(file, { fsCache: false }).transform, version);
  const { transform, virtualModules } = freshLocalImports(compile);
  const ownPackage = await import(pathToFileURL(packageFile("dist/index.js")).href);
  const jiti = createJiti(file, {
    fsCache: false,
    transform,
    virtualModules: { ...virtualModules, "polymer-sprites": ownPackage },
  });

  const before = new Set(Object.keys(require.cache));
  try {
    const module = await jiti.evalModule(text, { filename: file, async: true, forceTranspile: true });
    const isTypeScript = /\.[cm]?ts$/.test(file);
    const code = compile({ source: text, filename: file, ts: isTypeScript, async: true });
    keepCompiled(text, file, code, dsl);
    return module;
  } catch (cause) {
    throw new PolymerError("config", explain(cause, text, file, shown), { cause });
  } finally {
    // The config's local imports are dropped from the module cache, so that the next load sees their edits.
    for (const path of Object.keys(require.cache)) {
      if (before.has(path) || /[\\/]node_modules[\\/]/.test(path)) continue;
      delete require.cache[path];
      // On Windows, jiti's keys have forward slashes, and a watcher's paths do not.
      if (resolve(path) !== resolve(file)) imported.push(resolve(path));
    }
  }
}

function explain(cause: unknown, text: string, file: string, shown: string): string {
  const ruby = RUBY_ARROW.exec(text);
  const message = messageOf(cause);
  if (ruby && message.startsWith("ParseError")) {
    const line = text.slice(0, ruby.index).split("\n").length;
    const { source, target, symbol } = ruby.groups as Record<string, string | undefined>;
    const mended = `sprite("${source} => ${target ?? symbol}")`;
    return `${shown}:${line}: ${ruby[0]} is Ruby. Here the arrow goes inside one string: ${mended}`;
  }
  const inConfig = new RegExp(`\\s*${escapeRegExp(file)}(:\\d+)(:\\d+)?`);
  const stack = (cause as Error | undefined)?.stack ?? "";
  const position = inConfig.exec(message) ?? inConfig.exec(stack);
  const line = position?.[1] ?? "";
  const reason = message
    .replace(inConfig, "")
    .replace(/\nRequire stack:[^]*/, "")
    .replace(/\s*\n\s*/g, " ")
    .trim();
  return `${shown}${line}: the config cannot be loaded. ${reason}`;
}
