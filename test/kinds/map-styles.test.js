import { mapSprite } from "polymer-sprites";
import { assert, has, test } from "../support/harness.js";
import { png } from "../support/images.js";
import { project } from "../support/project.js";

const NAMES = ["bank_11", "cafe", "cafe_11", "cafe_15", "dot", "grass", "shield_2", "spare"];
const ICONS = Object.fromEntries(NAMES.map((name) => [`map/${name}.png`, png(4, 4)]));
const styleOf = (layout, more) => JSON.stringify({ version: 8, layers: [{ id: "spare", layout }], ...more }, null, 1);

async function keptFor(text, file = "style.json", more = []) {
  const here = project({ ...ICONS, "other/flag.png": png(4, 4), [file]: text });
  const sprites = [mapSprite("map => out/map.png", { usedIn: file, sourceDensity: 2, optimise: false }), ...more];
  const { warnings, notes } = await here.bond({ sprites });
  const names = Object.keys(here.manifest("map")?.sources ?? {}).toSorted();
  return { names, notes: notes.join("\n"), warnings: warnings.filter((warning) => warning.includes("the style")) };
}

test("a style keeps what its image properties can ask for, and no other word in it counts", async () => {
  const kind = ["get", "class"];
  for (const [layout, names] of [
    [{ "icon-image": "{class}_11" }, ["bank_11", "cafe_11"]],
    [{ "icon-image": ["match", kind, "cafe", "cafe_15", ["spare", "grass"], "dot", ""] }, ["cafe_15", "dot"]],
    [
      { "icon-image": ["step", ["zoom"], "dot", 9, ["concat", "cafe_", ["case", ["has", "spare"], 11, 15]]] },
      ["cafe_11", "cafe_15", "dot"],
    ],
    [{ "icon-image": ["coalesce", ["image", ["concat", kind, "_15"]], ["image", "dot"]] }, ["cafe_15", "dot"]],
    [{ "icon-image": ["let", "size", "_11", ["concat", "bank", ["var", "size"]]] }, ["bank_11"]],
    [
      {
        "icon-image": {
          stops: [
            [4, "dot"],
            [9, "shield_{length}"],
          ],
        },
      },
      ["dot", "shield_2"],
    ],
    [{ "icon-image": { type: "identity", property: "icon" } }, NAMES],
    [{ "icon-image": kind }, NAMES],
    [{ "icon-image": ["concat", "roads:shield_", kind] }, ["shield_2"]],
    [{ "fill-pattern": "grass", "text-field": ["format", "cafe", {}, ["image", "dot"], {}, kind] }, ["dot", "grass"]],
  ]) {
    const kept = await keptFor(styleOf(layout));
    assert.deepEqual([kept.names, kept.warnings], [names, []], JSON.stringify(layout));
  }
  has(
    (await keptFor(styleOf({ "icon-image": "{class}_11" }))).notes,
    'style.json:7: the style asks for "*_11"',
    "2 sources",
  );
  assert.deepEqual((await keptFor(styleOf({}, { metadata: { legend: ["dot"] } }))).names, ["dot"]);
});

test("in a script, what is written out is followed, and what is code may be any name", async () => {
  for (const [code, names] of [
    ["layout: { 'icon-image': ['concat', ['get', 'maki'], /* small */ '_11',] as const }", ["bank_11", "cafe_11"]],
    ["map.setLayoutProperty(id, 'icon-image', ['concat', pick(a, [b]), '_15'])", ["cafe_15"]],
    ["{ 'icon-image': ['match', kind, ...pairs, 'dot'] }", NAMES],
    ["{ 'icon-image': 'do' + rest }", NAMES],
    ["{ iconImage: chosen }", NAMES],
    ['known = ["icon-image", "text-field"]; spec = { "icon-image": { type: "resolvedImage" } }; "dot"', ["dot"]],
    [`{ "icon-image": ${"[".repeat(50_000)}`, NAMES],
  ])
    assert.deepEqual((await keptFor(code, "map.ts")).names, names, code.slice(0, 80));
});

test("a whole name with no source gets a warning, unless another sprite or a script has it", async () => {
  const asking = (name) => styleOf({ "icon-image": ["case", true, "dot", name] });
  has(
    (await keptFor(asking("cafe_12"))).warnings.join(),
    'style.json:7: the style asks for the image "cafe_12"',
    "Did you mean",
  );
  assert.deepEqual((await keptFor(asking("flag"), "style.json", [mapSprite("other => out/other.png")])).warnings, []);
  assert.deepEqual((await keptFor(`${asking("pulse")}; map.addImage("pulse", dot)`, "map.js")).warnings, []);
});

test.run();
