import assert from "node:assert/strict";
import { test as suite } from "uvu";
import { CHROMIUM, closeBrowser } from "./browser.js";
import { closeEngines, ENGINES } from "./engines.js";
import { CAN_LINK } from "./project.js";

export { assert };

const { POLYMER_SLOW_TESTS, POLYMER_TEST_NAME = "" } = process.env;
const ifChosen = (register) => (name, body) => name.includes(POLYMER_TEST_NAME) && register(name, body);

export const test = Object.assign(ifChosen(suite), { skip: ifChosen(suite.skip), run: suite.run, after: suite.after });

export const closeBrowsers = () => closeEngines().then(closeBrowser);

// A lane keeps them for its next file.
if (!globalThis.UVU_DEFER) test.after(closeBrowsers);

/** A test that needs a program, and says so when that is absent. */
export const testWith = (program, path) => (name, body) => {
  if (path) return test(name, body);
  if (name.includes(POLYMER_TEST_NAME)) console.log(`skipped: "${name}" needs ${program}`);
  return test.skip(name, body);
};

/** For what Windows does not have: modes, signals, `sh`, and some signs in a file's name. */
export const posixTest = process.platform === "win32" ? test.skip : test;

/** Windows lets only some accounts make symbolic links, and Wine makes none. */
export const linkTest = testWith("symbolic links", CAN_LINK);

export const browserTest = testWith("Chromium on PATH", CHROMIUM);

/** Wraps `test` or `browserTest` for a test that takes long. It is skipped unless it is named, or `--slow` is given. */
export const slow = (register) => (POLYMER_SLOW_TESTS || POLYMER_TEST_NAME ? register : test.skip);

/** How many cases a property test draws: all of these with `--slow`, and else the first fifth. */
export const cases = (count) => (POLYMER_SLOW_TESTS ? count : Math.ceil(count / 5));

/** A long test that runs once in each browser engine. `body` is given the engine's name. */
export function inEveryEngine(name, body, register = slow(test)) {
  for (const [engine, { needs, isInstalled }] of Object.entries(ENGINES))
    (isInstalled ? register : slow(testWith(needs, false)))(`${name}, in ${engine}`, () => body(engine));
}

/** Asserts that the work fails with one of our own errors, whose message has all the parts. */
export async function refuses(work, ...parts) {
  const error = await Promise.resolve()
    .then(() => (typeof work === "function" ? work() : work))
    .then(
      () => assert.fail(`There was no error with ${parts.join(", ")}`),
      (thrown) => thrown,
    );
  assert.equal(error.name, "PolymerError", error.stack);
  has(error.message, ...parts);
  return error;
}

export function has(text, ...parts) {
  for (const part of parts)
    assert.ok(typeof part === "string" ? text.includes(part) : part.test(text), `Expected ${part} in:\n${text}`);
}

export function isNear(actual, expected, tolerance = 2) {
  assert.ok(
    expected.every((value, at) => Math.abs(value - actual[at]) <= tolerance),
    `Expected about ${expected}, and found ${actual}`,
  );
}
