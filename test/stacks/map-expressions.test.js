import * as fc from "fast-check";
import { mapSprite } from "../../dist/index.js";
import { assert, test } from "../support/harness.js";
import { png } from "../support/images.js";
import { project } from "../support/project.js";
import { stackTest } from "./support.js";

/** What the data may hold, and what styles may write. No style spells the last source, so only data can lead to it. */
const WORDS = ["a", "b", "_1"];
const NAMES = [...WORDS, ...WORDS.flatMap((one) => WORDS.map((other) => one + other)), "z"];
const FEATURES = [...NAMES, ""].flatMap((kind) => [true, false].map((flag) => ({ kind, flag })));
const ZOOMS = [0, 10];

const word = fc.constantFrom(...WORDS);
const ofData = fc.constantFrom(["to-string", ["get", "kind"]], ["string", ["get", "kind"], "a"]);
const { text } = fc.letrec((tie) => {
  const part = tie("text");
  return {
    text: fc.oneof(
      { maxDepth: 3, depthSize: "large" },
      fc.oneof({ arbitrary: word, weight: 6 }, { arbitrary: ofData, weight: 1 }),
      fc.tuple(fc.constant("concat"), part, part),
      fc.tuple(fc.constant("case"), fc.constant(["to-boolean", ["get", "flag"]]), part, part),
      fc.tuple(fc.constant("match"), fc.constant(["get", "kind"]), fc.constantFrom("z", ["z", "ab"]), part, part),
      fc.tuple(
        fc.constant("step"),
        fc.constant(["length", ["to-string", ["get", "kind"]]]),
        part,
        fc.constant(2),
        part,
      ),
      fc.tuple(part, part).map(([value, rest]) => ["let", "v", value, ["concat", ["var", "v"], rest]]),
      part.map((value) => ["downcase", ["upcase", value]]),
    ),
  };
});
const image = text.map((name) => ["image", name]);
const layout = fc.oneof(
  fc.record({ "icon-image": text }),
  fc.record({ "icon-image": fc.tuple(fc.constant("coalesce"), image, image) }),
  fc.record({ "icon-image": fc.tuple(text, text).map(([near, far]) => ["step", ["zoom"], far, 5, near]) }),
  fc.record({
    "icon-image": fc.tuple(word, word).map(([near, far]) => ({
      stops: [
        [0, far],
        [5, near],
      ],
    })),
  }),
  fc.record({ "text-field": image.map((one) => ["format", "z", {}, one, {}]) }),
);

/** Every image that MapLibre's own evaluator asks for. With no image available, `coalesce` tries them all. */
async function askedFor(properties) {
  const { expression, latest } = await import("@maplibre/maplibre-gl-style-spec");
  const asked = new Set();
  for (const [name, value] of Object.entries(properties)) {
    const property = expression.normalizePropertyExpression(value, name, latest.layout_symbol[name]);
    for (const available of [[], NAMES]) {
      for (const [zoom, feature] of ZOOMS.flatMap((one) =>
        FEATURES.map((own) => [one, { type: "Point", properties: own }]),
      )) {
        const result = property.evaluate({ zoom }, feature, {}, undefined, available);
        for (const one of result?.sections?.map((section) => section.image) ?? [result]) asked.add(one?.name ?? one);
      }
    }
  }
  return NAMES.filter((name) => asked.has(name));
}

stackTest("a sprite has every image that MapLibre asks for, and none that a style cannot ask for", async () => {
  const here = project(Object.fromEntries(NAMES.map((name) => [`map/${name}.png`, png(2, 2)])));
  let [found, dropped] = [0, 0];
  const property = fc.asyncProperty(layout, async (properties) => {
    here.write({
      "style.json": JSON.stringify({ version: 8, layers: [{ id: "z", type: "symbol", layout: properties }] }),
    });
    await here.bond({ sprites: [mapSprite("map => out/map.png", { usedIn: "style.json", optimise: false })] });
    const kept = Object.keys(here.manifest("map")?.sources ?? {});
    const asked = await askedFor(properties);
    assert.deepEqual(
      asked.filter((name) => !kept.includes(name)),
      [],
    );

    const withoutInputs = JSON.stringify(properties).replaceAll('["length",["to-string",["get","kind"]]]', "0");
    if (!/"(to-)?string"/.test(withoutInputs)) assert.ok(!kept.includes("z"));
    found += asked.length;
    dropped += NAMES.length - kept.length;
  });
  await fc.assert(property, { seed: 24, numRuns: 150, includeErrorInReport: true });
  assert.ok(found > 150 && dropped > 900, `${found} were asked for, and ${dropped} dropped`);
});

test.run();
