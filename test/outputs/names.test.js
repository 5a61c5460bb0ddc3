import { pathToFileURL } from "node:url";
import { ident, parse, string, walk } from "css-tree/dist/csstree.esm";
import * as fc from "fast-check";
import { sprite } from "polymer-sprites";
import sax from "sax";
import { render, span, withPage } from "../support/browser.js";
import { compileLess, compileSass, compileStylus, rulesOf } from "../support/css.js";
import { assert, browserTest, cases, has, refuses, slow, test } from "../support/harness.js";
import { png, RED, svg } from "../support/images.js";
import { installed, project, start } from "../support/project.js";

const ODD = [
  "404",
  "my icon",
  "a+b",
  "v1.2",
  "c--d",
  "Home",
  "$pac",
  "cafe\u0301",
  "图标",
  "图片",
  "it's",
  "__proto__",
  "red",
  "null",
  "true",
  "10px",
  "-1",
  "media",
  "plugin",
  "import",
  'q"uote',
  "back\\slash",
  "x*/y",
  "i#{1+1}",
  "j@{k}",
  "l{m}",
  "{{n}}",
  "</style>",
  "<script>alert(1)</script>",
  "p`q",
  "😀",
];
const TEXTS = { css: "out/s.css", sass: "out/_s.scss", types: "out/s.ts", preview: "out/s.html" };
const FORMATS = [
  "out/t.css",
  "out/t.scss",
  "out/t.sass",
  "out/t.less",
  "out/t.styl",
  "out/t.json",
  { path: "out/maps.scss", format: "scss_maps" },
];
const classOf = (name) => name.normalize("NFC").replace(/\s+/g, "-");

/** Files cannot have every name, so `rename` gives them. */
async function build(names, more = {}) {
  const files = names.flatMap((_, at) => [
    [`art/${at}.png`, png(4, 4)],
    [`svg/${at}.svg`, svg('<linearGradient id="g"/><path var:fill="red" stroke="url(#g)" d="M0 0h9v9z"/>')],
  ]);
  const here = project(Object.fromEntries(files));
  const sprites = [
    sprite("art => out/s.png", { prefix: "", stylesheets: FORMATS }),
    sprite("svg => out/v.svg", { svg: { title: true } }),
  ];
  await here.bond({ ...TEXTS, rename: ({ name }) => names[name], sprites, ...more });
  return here;
}

function classesIn(css) {
  const classes = new Set();
  rulesOf(css);
  walk(parse(css), (node) => node.type === "ClassSelector" && classes.add(ident.decode(node.name)));
  return [...classes].toSorted();
}

async function checkEveryOutput(names) {
  const here = await build(names);
  const typed = names.map((name) => name.normalize("NFC")).toSorted();
  const classes = (prefix = "") => names.map((name) => classOf(prefix + name)).toSorted();
  const loadPaths = [here.path("out")];

  assert.deepEqual(Object.keys(here.manifest("s").sources).toSorted(), typed);
  assert.deepEqual(Object.keys(here.json("out/t.json")).toSorted(), typed);
  assert.deepEqual(classesIn(here.text("out/s.css")), [...classes(), ...classes("v-")].toSorted());
  assert.deepEqual(classesIn(here.text("out/t.css")), classes("icon-"));

  const module = here.write({ "out/s.mjs": here.text("out/s.ts").replace(/ as const;[^]*/, "") }).path("out/s.mjs");
  assert.deepEqual(Object.keys((await import(pathToFileURL(module))).sprites.s.sources).toSorted(), typed);

  const ids = [];
  Object.assign(sax.parser(true), {
    onopentag: ({ name, attributes }) => name === "symbol" && ids.push(attributes.id),
    onerror: assert.fail,
  })
    .write(here.text("out/v.svg"))
    .close();
  assert.deepEqual(ids.toSorted(), classes("v-"));

  const quoted = (text) => string.encode(text).replaceAll("#", "\\23 ");
  const includes = typed.map(
    (name, at) => `.n${at} { @include s.polymer(${quoted(`s/${name}`)}); @include s.sprite(${quoted(`v/${name}`)}); }`,
  );
  assert.equal(rulesOf((await compileSass(`@use "s";${includes.join("\n")}`, { loadPaths })).css).length, names.length);

  for (const [file, list] of [
    ["t.scss", "$spritesheet-sprites"],
    ["t.sass", "$spritesheet-sprites"],
    ["maps.scss", "map.get($spritesheet, sprites)"],
  ]) {
    assert.deepEqual(
      classesIn(
        (await compileSass(`@use "sass:map"; @use "${file}" as *; @include sprites(${list});`, { loadPaths })).css,
      ),
      classes(),
      file,
    );
  }
  assert.deepEqual(
    classesIn(await compileLess(`${here.text("out/t.less")}\n.sprites(@spritesheet-sprites);`)),
    classes(),
  );
  assert.deepEqual(classesIn(compileStylus(`${here.text("out/t.styl")}\nsprites($spritesheet_sprites)`)), classes());
  return here;
}

test("odd names survive every output and its real parser, and the types are a union of them", async () => {
  const here = await checkEveryOutput(ODD);
  here.write({
    "use.ts":
      'import type { SourceName } from "./out/s";\nexport const a: SourceName<"s">[] = ["404", "__proto__", "it\'s"];\n// @ts-expect-error\nexport const b: SourceName = "nope";',
  });
  await here.bond({ types: "only.d.ts", sprites: [sprite("art => out/other.png")] });
  here.write({ "also.ts": 'import type { SpriteName } from "./only";\nexport const a: SpriteName = "other";' });
  const { code, stdout } = await start(
    process.execPath,
    [installed("typescript/bin/tsc"), "--noEmit", "--strict", "use.ts", "also.ts"],
    here.root,
  ).done;
  assert.equal(code, 0, stdout);
});

slow(test)("any name survives every output", async () => {
  const unit = fc.oneof(
    fc.constantFrom(..."\"'\\/*#{}<>&$@%;:,.()[]!~+=-_ `é图😀"),
    fc.string({ unit: "grapheme-ascii", minLength: 1, maxLength: 1 }),
  );
  // A distinct tail keeps the names apart once they are variables.
  const names = fc
    .array(fc.string({ unit, maxLength: 6 }), { minLength: 12, maxLength: 12 })
    .map((list) => list.map((name, at) => `${name}z${at}z`));
  await fc.assert(
    fc.asyncProperty(names, async (list) => void (await checkEveryOutput(list))),
    { seed: 2, numRuns: cases(8), endOnFailure: true, includeErrorInReport: true },
  );
});

slow(browserTest)("odd names and URLs stay text in a page and in the preview", async () => {
  const here = await build(ODD, { url: '/out/:filename?a="b" */ #{c} </style>(d)' });
  const shot = await render(
    here.root,
    `<style>${here.text("out/s.css")}</style><div style="display:flex">${ODD.map((name) => span(classOf(name))).join("")}`,
  );
  assert.deepEqual(
    ODD.filter((_, at) => String(shot.at(at * 4 + 1, 1)) !== String(RED)),
    [],
  );

  await withPage(here.root, "", {}, async (page) => {
    page.on("dialog", () => assert.fail("a script ran"));
    await page.goto(pathToFileURL(here.path("out/s.html")).href);
    assert.deepEqual(
      (await page.locator("section:first-of-type button small").allTextContents()).toSorted(),
      ODD.map((name) => name.normalize("NFC")).toSorted(),
    );
    assert.equal(await page.locator("script").count(), 1);
  });
});

test("two files with one name, before or after normalising, are an error that shows both", async () => {
  const clash = (a, b, options) =>
    project({ [`art/${a}`]: png(2, 2), [`art/${b}`]: png(2, 2) }).bond({
      sprites: [sprite("art/**/* => out/s.png", options)],
    });
  for (const [a, b] of [
    ["x/a.png", "y/a.png"],
    ["my icon.png", "my-icon.png"],
    ["cafe\u0301.png", "caf\u00e9.png"],
  ])
    await refuses(clash(a, b), `art/${a}`, `art/${b}`, "`rename`");
  await refuses(clash("a_b.png", "aB.png", { stylesheets: ["out/s.scss"] }), "art/a_b.png", "art/aB.png", '"a-b"');
  assert.equal((await clash("x/a.png", "y/a.png", { rename: ({ path }) => path.slice(4, -4) })).sprites[0].sources, 2);
  const shared = project({ "x/a.png": png(2, 2), "y/a.png": png(2, 2) }).bond({
    css: "s.css",
    prefix: "i",
    sprites: [sprite(":name/* => out/:name.png")],
  });
  await refuses(shared, "x/a.png and y/a.png", "`prefix`");
});

test("numbers sort naturally", async () => {
  const here = project(Object.fromEntries(["10", "2", "1", "a10", "A9"].map((name) => [`art/${name}.png`, png(1, 1)])));
  await here.bond({ padding: 0, sprites: [sprite("art => out/s.png")] });
  has(
    Object.entries(here.manifest("s").sources)
      .toSorted(([, a], [, b]) => a.y - b.y)
      .map(([name]) => name)
      .join(),
    /^1,2,10,A9,a10$/,
  );
});

test.run();
