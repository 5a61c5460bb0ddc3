import { readFileSync } from "node:fs";
import * as fc from "fast-check";
import { bond, sprite, sprites } from "polymer-sprites";
import { compileSass, SASS_PACKAGES, styleOf } from "../support/css.js";
import { assert, has, refuses, slow, test } from "../support/harness.js";
import { BLUE, decode, png, svg } from "../support/images.js";
import { configFile, project, REPO } from "../support/project.js";

const ART = { "art/one/a.png": png(16, 16), "art/one/b.png": png(16, 20, BLUE), "art/one/c.png": png(8, 8) };
const check = (here) => bond({ cwd: here.root, check: true });

test("rules take both forms, braces, negation, a bare folder, backslashes and :hash", async () => {
  const here = project({ ...ART, "art/two/d.png": png(2, 2), "art/two/old/e.png": png(2, 2) });
  const { sprites: built } = await here.bond({
    sprites: [
      sprite("art/one => out/bare.png"),
      sprites(["art/{one,two}/**/*.png", "!art/one/b*", "!art/two/old", "art/one/a.png"], "out/picked-:hash.png"),
      sprite("art\\two\\* => out\\:name.png", { name: "named", url: "https://cdn.test/:name/:filename?:hash" }),
    ],
  });
  assert.deepEqual(
    built.map(({ name }) => [name, Object.keys(here.manifest(name).sources).join()]),
    [
      ["bare", "a,b,c"],
      ["picked", "a,c,d"],
      ["named", "d"],
    ],
  );
  has(built[1].sheets[0].path, /^out\/picked-[\da-f]{10}\.png$/);
  has(here.manifest("named").pages[0].files[0].url, /^https:\/\/cdn\.test\/named\/named\.png\?[\da-f]{10}$/);
});

test("the manifest has the documented shape", async () => {
  const here = project(ART);
  await here.bond({ url: undefined, sprites: [sprite("art/one/[ac].png => img/one.png", { padding: 2 })] });
  const file = {
    path: "img/one.png",
    url: "/images/one.png",
    format: "png",
    density: 1,
    bytes: here.bytes("img/one.png").length,
    encoding: "lossless",
  };
  const sources = {
    a: { page: 0, x: 0, y: 0, width: 16, height: 16 },
    c: { page: 0, x: 0, y: 18, width: 8, height: 8 },
  };
  const { checksum, ...manifest } = here.json("out/sprites.json");
  assert.match(checksum, /^v1-[\da-f]{8}$/);
  assert.deepEqual(manifest, {
    version: 1,
    sprites: { one: { pages: [{ width: 16, height: 26, files: [file] }], sources } },
  });
});

test("a rule's options win over the top's, in either spelling, and sort: false keeps the order of the patterns", async () => {
  const here = project(ART);
  await here.bond({
    layout: "left-right",
    padding: 1,
    optimise: 1,
    sprites: [sprite(["art/one/c.png", "art/one/*"], "out/s.png", { padding: 3, sort: false, optimize: false })],
  });
  assert.deepEqual(
    Object.entries(here.manifest("s").sources).map(([name, { x }]) => name + x),
    ["c0", "a11", "b30"],
  );
});

const withRule = (options, text = "art/one => out/s.png") => ({ sprites: [sprite(text, options)] });

test("wrong options are all reported, each with its place and what is allowed", async () => {
  await refuses(
    project(ART).bond(withRule({ layout: "packd", svg: { titel: true }, padding: -1 })),
    '`sprites[0].layout` is "packd"',
    'Did you mean "packed"',
    '`sprites[0].svg.titel` is not an option. Did you mean "title"',
    "from 0 to 4096",
  );
});

for (const [fault, config, ...parts] of [
  ["an override for no source", withRule({ overrides: { aa: { spacing: 1 } } }), '"aa"', 'Did you mean "a"'],
  [
    "a position off a stack",
    withRule({ layout: "packed", overrides: { a: { position: "right" } } }),
    '"vertical" or "horizontal"',
  ],
  [
    "a stylesheet with no path",
    withRule({ stylesheets: [{ format: "less" }] }),
    "`sprites[0].stylesheets[0].path` is missing",
  ],
  ["a `rename` that gives no name", withRule({ rename: () => null }), "`rename` function, given art/one/a.png"],
  ["a rule with no target", withRule({}, "art/one"), "needs sources and a target"],
  ["a target of an unknown format", withRule({}, "art/one => out/s.gif"), ".png, .webp"],
  ["one target for many folders", withRule({}, "art/:name/* => out/s.png"), "target needs :name"],
  ["a name beside :name", withRule({ name: "x" }, "art/:name/* => out/:name.png"), "`name` option too"],
  ["a data URI with no name", withRule({}, "art/one => :data_uri"), "has no name"],
  [
    "a data URI that no output holds",
    { json: false, ...withRule({}, "art/:name/* => :data_uri") },
    "no output would hold it",
  ],
  ["a rule that is a bare string", { sprites: ["art/one => out/s.png"] }, "a call of sprite()"],
]) {
  test(`${fault} is refused`, () => refuses(project(ART).bond(config), ...parts));
}

test("a config that does not load names its line, and Ruby's arrow gets the one-string spelling", async () => {
  const load = (text) => check(project({ "sprites.config.ts": text }));
  await refuses(
    load(configFile('{\n sprites: [sprite("art/*" => "s.png")] }')),
    "sprites.config.ts:3",
    'sprite("art/* => s.png")',
  );
  await refuses(load(configFile("{\n\n sprites: [ }")), "sprites.config.ts:4");
  await refuses(load(configFile("{\n sprites: nothing }")), "sprites.config.ts:3", "nothing is not defined");
  await refuses(load('import "./gone";'), "./gone");
});

test("configs in JavaScript load too, with no node_modules", async () => {
  for (const end of ["mts", "js", "mjs"]) {
    assert.equal(
      (
        await check(
          project({ ...ART, [`sprites.config.${end}`]: configFile('{ sprites: [sprite("art/one => s.png")] }') }),
        )
      ).sprites[0].name,
      "s",
    );
  }
});

test("the example config loads and builds", async () => {
  const icon = svg('<path d="M0 0h9v9z"/>');
  const files = {
    "sources/ui/ok.png": png(4, 4),
    "flags/fr.svg": icon,
    "flags/old-fr.svg": "",
    "brands/a.png": png(4, 4),
    "badges/new.png": png(4, 4),
    "icons/a.svg": icon,
    "walk/1.png": png(4, 4),
    "kit/ui/a.svg": icon,
  };
  const here = project({ ...files, "sprites.config.ts": readFileSync(`${REPO}/sprites.config.ts.example`) });
  const { sprites: built, kits, warnings } = await check(here);
  assert.deepEqual(
    [built.map(({ name }) => name), kits.length, warnings],
    [["ui", "flags", "brands", "badges", "icons", "walk"], 1, []],
  );
});

test("a .polymer file gives the Ruby tool's sheet, and mixins that Dart Sass compiles to its offsets", async () => {
  const here = project({ ...ART, ".polymer": "sprites 'art/:name/*' => 'public/images/:name.png'\n" });
  await here.bond();
  assert.equal((await decode(here.bytes("public/images/one.png"))).height, 84);
  for (const name of SASS_PACKAGES) {
    const source = `@import "polymer"; ${["a", "b", "c"].map((one) => `.${one} { @include polymer("one/${one}"); }`).join("")}`;
    const { css, warnings } = await compileSass(source, { loadPaths: [here.path("public/stylesheets/sass")] }, name);
    assert.deepEqual(
      [".a", ".b", ".c"].map((one) => styleOf(css, one).background),
      ["0px", "-36px", "-76px"].map((y) => `url(/images/one.png) 0px ${y} no-repeat`),
    );
    assert.deepEqual(warnings, []);
  }
});

const RUBY = `# A comment with 'quotes'
sprite("art/one/{a,b}.png" => "img/pair.png",   # more follows
  :padding => false, :cache => false, url: '/x/:filename')
=begin
sprite 'nothing' => 'here.png'
=end
sprites 'art/one/c*' => :data_uri,
  :name => 'it\\'s'; config.padding 8
config.sass 'styles/icons.sass'
config.css("styles"); config.cache false
sprite({ 'art/one' => 'img/café.png' })
__END__
anything } at all`;

test("the Ruby grammar is read in all its forms, and @2x stays part of a name there", async () => {
  const here = project({ ...ART, "art/one/a@2x.png": png(32, 32), "polymer.rb": RUBY });
  const built = (await here.bond()).sprites.map(({ name, sources, sheets }) => [
    name,
    sources,
    sheets.length,
    sheets[0].height,
  ]);
  assert.deepEqual(built, [
    ["pair", 2, 1, 36],
    ["it's", 1, 1, 8],
    ["café", 4, 1, 100],
  ]);
  assert.deepEqual([here.list("styles"), here.has(".polymer-cache")], [["icons.sass", "polymer.css"], false]);
});

test("other Ruby is an error with its line and column", async () => {
  const cases = [
    ["config.padding 2\n%w[a b].each do |x|", ".polymer:2:1"],
    ['sprite "a/#{x}" => "b.png"', ".polymer:1:11"],
    ["config.padding 2 * 4", ".polymer:1:18"],
    ["require 'x'", ".polymer:1:1"],
    ["sprite 'a", ".polymer:1:8"],
    ["", "has no rules"],
    ["# nothing yet\nconfig.padding 2", "has no rules"],
    ["sprite :name => 'a'", "one 'sources' => 'target' pair"],
    ["\nconfig.pading 2\nsprite 'a' => 'b.png'", ".polymer:2"],
  ];
  for (const [text, place] of cases) await refuses(check(project({ ".polymer": text })), place);
});

test("configs as people save them give the same result, or name the cause", async () => {
  const script = configFile('{\n\tsprites: [sprite("art/one => café.png")],\n}');
  const savings = [
    (text) => `\ufeff${text}`,
    (text) => text.replaceAll("\n", "  \r\n"),
    (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
    (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  ];
  for (const [file, text] of [
    [".polymer", RUBY],
    ["sprites.config.ts", script],
  ]) {
    for (const save of savings)
      assert.equal((await check(project({ ...ART, [file]: save(text) }))).sprites.at(-1).name, "café");
    await refuses(check(project({ ...ART, [file]: Buffer.from(text, "latin1") })), /:\d+ cannot be read as UTF-8/);
  }
  assert.equal(
    (await check(project({ ...ART, ".polymer": Buffer.from(`# encoding: iso-8859-1\n${RUBY}`, "latin1") }))).sprites.at(
      -1,
    ).name,
    "café",
  );
});

slow(test)("any mutation of a .polymer file gives a result or our own error", async () => {
  const here = project(ART);
  const mutation = fc.tuple(
    fc.nat(RUBY.length),
    fc.nat(6),
    fc.constantFrom("", "'", '"', "(", ")", "[", "{", ",", "=>", ":", "\n", "\\", "#", "config.", "9", "__proto__"),
  );
  const property = fc.asyncProperty(fc.array(mutation, { minLength: 1, maxLength: 3 }), async (mutations) => {
    here.write({
      ".polymer": mutations.reduce((text, [at, cut, added]) => text.slice(0, at) + added + text.slice(at + cut), RUBY),
    });
    await bond({ cwd: here.root, check: true, fast: true }).catch((error) =>
      assert.equal(error.name, "PolymerError", error.stack),
    );
  });
  await fc.assert(property, { seed: 5, numRuns: 400 });
});

test.run();
