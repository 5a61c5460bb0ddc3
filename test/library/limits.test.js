import { truncateSync } from "node:fs";
import { pack } from "polymer-sprites";
import { assert, has, posixTest, refuses, test } from "../support/harness.js";
import { png, rawPng, svg } from "../support/images.js";
import { POLYMER, project, start } from "../support/project.js";

/** A few bytes that claim a great size. */
const claiming = (width, height) => rawPng({ width, height, rows: Buffer.alloc(9) });
const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));

posixTest("files past a limit are refused by name, with far less memory than they claim", async () => {
  const entities = times(12, (at) => `<!ENTITY e${at + 1} "${`&e${at};`.repeat(10)}">`).join("");
  const uses = times(30, (at) => `<g id="g${at + 1}"><use href="#g${at}"/><use href="#g${at}"/></g>`).join("");
  const cases = {
    pixels: [{ "a.png": claiming(60_000, 60_000) }, /pixels\/a\.png has 3,600,000,000 pixels; the limit is 67,108,864/],
    total: [
      Object.fromEntries(times(9, (at) => [`${at}.png`, claiming(8000, 8000)])),
      /"total" has 576,000,000 pixels; the limit is 268,435,456/,
    ],
    bytes: [{ "a.png": "" }, /bytes\/a\.png has 3,000,000,000 bytes; the limit is/],
    drawn: [{ "a.svg": svg("", 'width="1e6" height="1e6"') }, /drawn\/a\.svg has [\d,]+ pixels/],
    long: [{ "a.svg": svg(" ".repeat(9e6)) }, /long\/a\.svg has [\d,]+ bytes; the limit is 8,388,608/],
    nested: [{ "a.svg": svg("<g>".repeat(50_000)) }, /nested\/a\.svg has 129 levels of nesting; the limit is 128/],
    entities: [
      { "a.svg": `<!DOCTYPE svg [<!ENTITY e0 "ha">${entities}]>${svg("<title>&e12;</title>")}` },
      /entities\/a\.svg has [\d,]+ characters from entities/,
    ],
    circular: [
      { "a.svg": `<!DOCTYPE svg [<!ENTITY a "&a;">]>${svg("<title>&a;</title>")}` },
      /circular\/a\.svg nests entities past the limit/,
    ],
    uses: [
      { "a.svg": svg(`<path id="g0"/>${uses}`) },
      /uses\/a\.svg has [\d,]+ elements once <use> is expanded; the limit is 250,000/,
    ],
  };
  const here = project({ ".polymer": "sprites 'art/:name/*' => 'out/:name.png'" });
  for (const [name, [files]] of Object.entries(cases))
    for (const [file, data] of Object.entries(files)) here.write({ [`art/${name}/${file}`]: data });
  truncateSync(here.path("art/bytes/a.png"), 3e9);
  const { code, stderr } = await start(
    "sh",
    ["-c", 'ulimit -d 600000 && exec "$@"', "sh", process.execPath, POLYMER, "bond"],
    here.root,
  ).done;
  has(stderr, ...Object.values(cases).map(([, message]) => message));
  assert.deepEqual([code, here.has("out")], [1, false]);
});

test("source count, padding, density and the area of a layout have limits too", async () => {
  const dot = png(1, 1);
  const dots = (count) => new Map(times(count, (at) => [`d${at}`, dot]));
  await refuses(pack(dots(100_001)), "100,001 source files; the limit is 100,000");
  await refuses(pack(dots(1), { padding: 1e9 }), "from 0 to 4096");
  await refuses(pack(dots(1), { densities: [1, 500] }), "from 0.05 to 10");
  await refuses(pack({ "a@500x": dot }), "a@500x is named for 500×");
  await refuses(pack(dots(200), { layout: "diagonal", padding: 4000 }), "layout of sprite", "the limit is 268,435,456");
});

test.run();
