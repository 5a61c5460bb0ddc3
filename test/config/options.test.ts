import { readFileSync } from "node:fs";
import { join } from "node:path";
import { KIT_OPTIONS } from "../../src/compat/iconizr/kit-options.js";
import { ATLAS_CHANGED, ATLAS_OWN } from "../../src/kinds/atlas/atlas-options.js";
import { MAP_CHANGED, MAP_OWN } from "../../src/kinds/map/map-options.js";
import { tablesWith } from "../../src/config/resolve.js";
import { RULE_OPTIONS } from "../../src/config/settings.js";
import { ALL_OUTPUTS } from "../../src/library/all-outputs.js";
import { assert, has, refuses, test } from "../support/harness.js";
import { project, REPO } from "../support/project.js";

/** The cells of the first table under a heading, by the name in the first column. */
function tableIn(page, heading) {
  const [table] = /^\|[^]*?\n(?!\|)/m.exec(readFileSync(join(REPO, "docs", page), "utf8").split(`## ${heading}\n`)[1]);
  return new Map([...table.matchAll(/^\| `(\w+)` \|(.*?)\|(.*)/gm)].map(([, name, ...cells]) => [name, cells]));
}

const { settings, options } = tablesWith([...ALL_OUTPUTS]);

for (const [page, heading, table] of [
  ["config.md", "Project settings", { sprites: {}, ...settings }],
  ["config.md", "Sprite options", { ...RULE_OPTIONS, ...options }],
  ["atlases.md", "Options", { ...ATLAS_OWN, ...ATLAS_CHANGED }],
  ["maps.md", "Options", { ...MAP_OWN, ...MAP_CHANGED }],
]) {
  test(`"${heading}" in ${page} has exactly the options that there are, with their defaults`, () => {
    const rows = tableIn(page, heading);
    assert.deepEqual([...rows.keys()].toSorted(), Object.keys(table).toSorted());
    for (const [name, { default: value, alias }] of Object.entries(table)) {
      const [shown, meaning] = rows.get(name);
      if (value !== undefined && JSON.stringify(value) !== "{}") has(shown, `\`${JSON.stringify(value)}\``);
      if (alias) has(meaning, `\`${alias}\``);
    }
  });
}

test("`help config` has every option, and an unknown one gets the nearest alone", async () => {
  const here = project();
  has(
    (await here.cli("help", "config")).stdout,
    ...Object.keys({ ...settings, ...options }).map((name) => `\n  ${name} `),
  );
  for (const [key, end] of [
    ["paddng", 'Did you mean "padding"?'],
    ["zzzzzzzz", "for a config."],
  ]) {
    const { message } = await refuses(here.bond({ sprites: [], [key]: 1 }), "is not an option");
    assert.ok(message.endsWith(end) && !message.includes("minQuality"), message);
  }
});

test("kit.md has every option of a kit", () => {
  has(readFileSync(join(REPO, "docs/kit.md"), "utf8"), ...Object.keys(KIT_OPTIONS).map((name) => `\`${name}\``));
});

test.run();
