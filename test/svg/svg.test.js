import * as fc from "fast-check";
import { pack, sprite } from "polymer-sprites";
import sax from "sax";
import { listen, render, screenshot, span, withPage } from "../support/browser.js";
import { compileLess, compileSass, SASS_PACKAGES, styleOf } from "../support/css.js";
import { alteredSvgs } from "../support/fidelity.js";
import { assert, browserTest, has, isNear, refuses, slow, test } from "../support/harness.js";
import { colourOf, PAGE, png, svg } from "../support/images.js";
import { installed, project, REPO } from "../support/project.js";

const EVERY_WAY = ["inline", "external", "view", "background"];
const SQUARE = 'width="16" height="16"';
const use = (id, style = "") => `<svg width="16" height="16" style="display:block;${style}"><use href="#${id}"/></svg>`;
const column = (shot, count) => Array.from({ length: count }, (_, at) => shot.at(8, at * 16 + 8));

async function symbols(sources, options = {}) {
  const { sheets, warnings } = await pack(
    new Map(Object.entries(sources).map(([name, text]) => [name, Buffer.from(text)])),
    { format: "svg", svg: options },
  );
  const markup = sheets[0].data.toString();
  Object.assign(sax.parser(true, { xmlns: true, strictEntities: true }), { onerror: assert.fail })
    .write(markup)
    .close();
  return { markup, warnings };
}

test("the ids inside one symbol never equal the id of another", async () => {
  const gradient = svg('<linearGradient id="g"/><rect width="9" height="9" fill="url(#g)"/>');
  const { markup } = await symbols({ a: gradient, a_0: gradient, a__0: gradient }, { svgo: false });
  const ids = markup.match(/ id="[^"]*"/g);
  assert.deepEqual([ids.length, new Set(ids).size], [6, 6]);
});

slow(browserTest)("a sample of the flag, file and glyph sets looks like its sources", async () => {
  for (const [set, step, ways] of [
    ["flag-icons/flags/4x3", 16, EVERY_WAY],
    ["material-icon-theme/icons", 40, ["inline", "external"]],
    ["bootstrap-icons/icons", 80, ["inline", "external"]],
  ]) {
    const here = project();
    here.copy(installed(set), "icons", step);
    assert.deepEqual(await alteredSvgs(here, "icons", ways), []);
  }
});

slow(browserTest)(
  "files as editors save them, in any encoding, look like their sources, with SVGO and without",
  async () => {
    const here = project();
    here.copy(`${REPO}/fixtures/editors`, "icons");
    const text = svg('<text y="12" font-size="14">é</text>');
    here.write({
      "icons/bom.svg": `\ufeff${here.text("icons/figma.svg").replaceAll("\n", "\r\n")}`,
      "icons/utf16.svg": Buffer.from(`\ufeff<?xml version="1.0" encoding="UTF-16"?>${text}`, "utf16le"),
    });
    assert.deepEqual(await alteredSvgs(here, "icons", EVERY_WAY), []);
    assert.deepEqual(await alteredSvgs(here, "icons", ["inline"], { svgo: false }), []);
  },
);

test("a file in a declared code page reads as it does in UTF-8, and one that declares none is refused", async () => {
  const text = svg('<text y="12">é</text>');
  const declared = Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${text}`, "latin1");
  assert.equal((await symbols({ a: declared })).markup, (await symbols({ a: text })).markup);
  await refuses(symbols({ a: Buffer.from(text, "latin1") }), "a:1 cannot be read as UTF-8");
});

const DOT = '<marker id="m" overflow="visible" markerUnits="userSpaceOnUse"><circle r="2" fill="red"/></marker>';
const EASILY_ALTERED = {
  "fill-shared-with-a-clone": svg(
    '<g><path id="a" fill="red" d="M0 0h6v6H0z"/><path fill="red" d="M8 0h6v6H8z"/></g><use href="#a" y="8"/>',
  ),
  "clone-of-a-hidden-shape": svg('<g display="none"><path id="a" d="M0 0h9v9H0z"/></g><use href="#a"/>'),
  "dots-stroked-by-a-clone": svg(
    '<defs><path id="a" d="M4 4h0M10 10h0"/></defs><use href="#a" stroke="red" stroke-width="4" stroke-linecap="round"/>',
  ),
  "transform-origin": svg('<path d="M4 4h8v8H4z" style="transform:rotate(45deg);transform-origin:8px 8px"/>'),
  "font-shorthand": svg('<text y="14" style="font:6px serif;font-size:16px">M</text>'),
  "css-geometry": svg(`<rect ${SQUARE} style="rx:8px"/>`),
  "marker-shorthand": svg(`${DOT}<path d="M2 8h6h6" style="marker:url(#m)"/>`),
  "root-background": svg('<path d="M0 0h9v9z"/>', 'viewBox="0 0 16 16" style="background:red"'),
  "root-transform": svg('<path d="M0 0h9v9z"/>', 'viewBox="0 0 16 16" transform="rotate(90)"'),
  "root-css-transform": svg('<path d="M0 0h9v9z"/>', 'viewBox="0 0 16 16" style="transform:scaleX(-1)"'),
  specificity: svg(
    `<style>svg rect { fill: red } .a { fill: blue } a:hover { fill: red }</style><rect class="a" ${SQUARE}/>`,
  ),
};

slow(browserTest)("drawings that an optimiser or a symbol could alter look like their sources", async () => {
  const here = project(
    Object.fromEntries(Object.entries(EASILY_ALTERED).map(([name, text]) => [`icons/${name}.svg`, text])),
  );
  assert.deepEqual(await alteredSvgs(here, "icons", ["inline", "external"]), []);
});

test("SVGO keeps the ids that ARIA lists name", async () => {
  const { markup } = await symbols({
    a: svg('<title id="t">T</title><desc id="d">Created with care</desc>', 'viewBox="0 0 1 1" aria-labelledby="t d"'),
  });
  const [, title, desc] = /aria-labelledby="(\S+) (\S+)"/.exec(markup);
  has(markup, `<title id="${title}">`, `<desc id="${desc}">`);
});

test("ids are scoped in every form of reference", async () => {
  const source = svg(
    `<style>#g:hover, [id="t"] { fill: url("#g") }</style><title id="t">T</title><linearGradient id="g"/><linearGradient id="h" xlink:href="#g"/>
     <path id="p.1" d="M0 0h1" fill="url(#g)" stroke="url( '#h' ) red" style="mask:url(#absent)" aria-labelledby="t g"><set id="s" attributeName="x" to="1" begin="0.5s; p\\.1.click + 1s" end="s.begin"/></path><use href="#p.1"/>`,
    'viewBox="0 0 1 1" xmlns:xlink="http://www.w3.org/1999/xlink"',
  );
  const { markup } = await symbols({ one: source, two: source });
  const [one, two] = markup.split("</symbol>").map((part) => [...part.matchAll(/ id="([^"]+)"/g)].map(([, id]) => id));
  assert.equal(new Set([...one, ...two]).size, 12);
  const [, t, g, h, p, s] = one;
  has(
    markup,
    `href="#${g}"`,
    `fill="url(#${g})"`,
    `stroke="url(#${h})`,
    `aria-labelledby="${t} ${g}"`,
    `begin="0.5s; ${p}.click + 1s"`,
    `end="${s}.begin"`,
    `<use href="#${p}"`,
    `#${g}:hover`,
    `[id=&quot;${t}&quot;]`,
    `fill:url(#${g})`,
  );
  assert.doesNotMatch(markup, /#absent/);
});

browserTest(
  "a file's styles reach its own symbol only, and classes it does not style are left for the page",
  async () => {
    const styled = (colour) =>
      svg(
        `<style>@keyframes k { from, to { stroke: ${colour} } } @media (min-width: 1px) { .a, svg > rect, div { fill: ${colour}; background: ${colour} } } @font-face { font-family: serif2; src: local(Nothing) }</style><rect class="a" ${SQUARE}/>`,
      );
    const { markup } = await symbols({
      red: styled("#f00"),
      blue: styled("#00f"),
      plain: svg(`<style>.a { fill: #ff0 }</style><rect class="mine" ${SQUARE}/>`),
    });
    const host = `<svg ${SQUARE} style="display:block"><rect class="a" ${SQUARE}/></svg><div style="height:16px"></div>`;
    const shot = await render(
      REPO,
      `<style>.mine { fill: #0f0 }</style>${markup}${["red", "blue", "plain"].map((id) => use(id)).join("")}${host}`,
    );
    assert.deepEqual(column(shot, 5), [[255, 0, 0], [0, 0, 255], [0, 255, 0], [0, 0, 0], PAGE]);
    assert.doesNotMatch(markup, /@keyframes k\b|font-family:serif2/);
  },
);

test("the root's attributes and viewBox are kept, a missing viewBox is derived, and with no size at all there is an error", async () => {
  const path = '<path d="M1 1h9v9z"/>';
  const { markup } = await symbols(
    {
      kept: svg(path, 'viewBox="-4 2 8 8" fill="#123" stroke="#456" style="opacity:.5" preserveAspectRatio="none"'),
      derived: svg(path, 'width="12pt" height="8"'),
    },
    { title: true },
  );
  has(
    markup,
    '<symbol id="kept" viewBox="-4 2 8 8"',
    'fill="#123"',
    'stroke="#456"',
    /opacity[:=]"?\.5/,
    'preserveAspectRatio="none"',
    '<symbol id="derived" viewBox="0 0 16 8"><title>derived</title>',
  );
  await refuses(symbols({ sizeless: svg(path, 'width="100%"') }), "sizeless has neither a viewBox");
  await refuses(pack({ raster: png(2, 2) }, { format: "svg" }), "raster is a PNG image");
});

test("what could run, or reach outside the file, is removed with a warning, and nothing is fetched", async () => {
  const requests = [];
  const server = await listen((request, response) => response.end(String(requests.push(request.url))));
  const here = project({ "secret.txt": "SECRET", "secret.png": png(16, 16) });
  const source = `<!DOCTYPE svg [<!ENTITY x SYSTEM "file://${here.path("secret.txt")}">]>${svg(
    `<script>alert(1)</script><style>@import url(${server.origin}/a); rect { fill: url(${server.origin}/b#c); cursor: u\\72l(${server.origin}/d) }</style><title>&x;</title>
     <a href=" java&#9;script:alert(1)"><rect width="1" height="1" onclick="alert(1)" var:a.onload="alert(1)"/><set attributeName="href" to="javascript:alert(1)"/></a>
     <image ${SQUARE} href="${here.path("secret.png")}"/><use href="${server.origin}/e#f"/><foreignObject><p xmlns="http://www.w3.org/1999/xhtml"/></foreignObject><img src="x"/>`,
    'viewBox="0 0 16 16" onload="alert(1)"',
  )}`;
  const [{ markup, warnings }, raster] = await Promise.all([
    symbols({ bad: source }, { svgo: false }),
    pack({ bad: Buffer.from(source) }),
  ]).finally(server.close);
  assert.doesNotMatch(markup, /alert|SECRET|secret|127\.0|<img|foreignObject/);
  has(warnings.join(), "bad: removed the external entity x", "a script");
  assert.deepEqual([requests, (await colourOf(raster, "bad", 8, 8))[3], raster.warnings], [[], 0, warnings]);
});

browserTest("currentColor recolours paint, and leaves none, paint references and masks alone", async () => {
  const { markup } = await symbols(
    {
      unpainted: svg(`<rect ${SQUARE}/>`),
      styled: svg(`<rect ${SQUARE} style="fill:#123"/>`),
      none: svg(`<rect ${SQUARE} fill="none" stroke="#000"/>`),
      gradient: svg(
        `<linearGradient id="g"><stop stop-color="#00f"/></linearGradient><rect ${SQUARE} fill="url(#g)"/>`,
      ),
      masked: svg(
        `<mask id="m"><rect ${SQUARE} fill="#fff"/><rect x="6" y="6" width="4" height="4"/></mask><rect ${SQUARE} fill="#000" mask="url(#m)"/>`,
      ),
    },
    { currentColor: true },
  );
  const shot = await render(
    REPO,
    markup + ["unpainted", "styled", "none", "gradient", "masked"].map((id) => use(id, "color:#0f0")).join(""),
  );
  assert.deepEqual(
    [...column(shot, 5), shot.at(2, 66)],
    [[0, 255, 0], [0, 255, 0], PAGE, [0, 0, 255], PAGE, [0, 255, 0]],
  );
});

const VARIABLE = svg(
  `<rect ${SQUARE} var:color.fill='#f00' var:opacity=""/><rect width="4" height="4" var:color.fill="#00f" var:size.rx="0"/>`,
);

test("sprites and rasters get the variables' defaults, and an empty default drops the attribute", async () => {
  const { markup } = await symbols({ v: VARIABLE });
  has(markup, 'fill="#f00"', 'fill="#00f"', 'rx="0"');
  assert.doesNotMatch(markup, /var:|opacity=/);
  const raster = await pack({ v: Buffer.from(VARIABLE) });
  assert.deepEqual(
    [await colourOf(raster, "v", 8, 8), await colourOf(raster, "v", 1, 1)],
    [
      [255, 0, 0, 255],
      [0, 0, 255, 255],
    ],
  );
});

slow(browserTest)("an icon is recoloured through Sass and through a custom property", async () => {
  const here = project({ "icons/v.svg": VARIABLE, "icons/plain.svg": svg(`<rect ${SQUARE} fill="#ff0"/>`) });
  await here.bond({
    sass: "out/_m.sass",
    sprites: [sprite("icons => out/i.svg"), sprite("icons => :data_uri", { name: "inline" })],
  });
  const values = [
    "()",
    '(color: "#0f0")',
    "(color: rgb(0 0 255), size: 2)",
    "(color: white, opacity: 0)",
    `(color: "'/><rect width='99' height='99' fill='red' a='%23&")`,
  ];
  const rules = [...values.map((value) => `"v", ${value}`), '"inline/plain"'].map(
    (words, at) => `.n${at} { @include m.sprite(${words}, $include-size: "box"); }`,
  );
  for (const name of SASS_PACKAGES) {
    const compile = (source) => compileSass(`@use "m";${source}`, { loadPaths: [here.path("out")] }, name);
    const { css, warnings } = await compile(rules.join(""));
    const shot = await render(
      here.root,
      `<style>${css}</style>${here.text("out/i.svg")}${rules.map((_, at) => `<div class="n${at}"></div>`).join("")}${use("i-v")}${use("i-v", "--color:#0ff")}`,
    );
    assert.deepEqual(column(shot, 8), [
      [255, 0, 0],
      [0, 255, 0],
      [0, 0, 255],
      PAGE,
      [0, 0, 0],
      [255, 255, 0],
      [255, 0, 0],
      [0, 255, 255],
    ]);
    assert.deepEqual([shot.at(1, 1), shot.at(1, 17), warnings], [[0, 0, 255], [0, 255, 0], []]);
    await assert.rejects(compile('.a { @include m.sprite("v", (colour: red)); }'), /no variable.*colour.*color/);
    await assert.rejects(compile('.a { @include m.polymer("i/v"); }'), /symbol sprite/);
  }
});

browserTest("SVG data URIs are one to an icon, and work in CSS, Sass and Less", async () => {
  const here = project({
    "icons/a.svg": svg(`<title>it's "100%" #1 é</title><rect ${SQUARE} fill="#f00"/>`),
    "icons/b.svg": svg(`<rect ${SQUARE} fill="#00f"/>`),
  });
  await here.bond({
    css: "out/s.css",
    sass: "out/_m.scss",
    sprites: [sprite("icons => :data_uri", { name: "i", stylesheets: ["out/t.less"] })],
  });
  const sass = await compileSass(
    '@use "m"; .sass { @include m.polymer("i/a"); @include m.polymer-dimensions("i/a"); }',
    { loadPaths: [here.path("out")] },
  );
  const less = await compileLess(`${here.text("out/t.less")} .less { .sprite(@a); }`);
  has(styleOf(here.text("out/s.css"), ".i-b")["background-image"], /^url\(data:image\/svg\+xml,%3Csvg/);
  assert.equal(sass.css.split("data:").length - 1, 1);
  const shot = await render(
    here.root,
    `<style>${here.text("out/s.css")}${sass.css}${less}</style>${["i-a", "i-b", "sass", "less"].map((name) => span(name, "display:block")).join("")}`,
  );
  assert.deepEqual(column(shot, 4), [
    [255, 0, 0],
    [0, 0, 255],
    [255, 0, 0],
    [255, 0, 0],
  ]);
});

browserTest("an SVG target has a hash, a manifest and a preview, and optimises each source once", async () => {
  // Each is large enough to be a step of progress by itself.
  const bulk = `<!--${" ".repeat(40_000)}-->`;
  const here = project({
    "icons/a.svg": svg(`${bulk}<rect ${SQUARE} fill="#f00"/>`),
    "icons/b.svg": svg(`${bulk}<path/>`, 'viewBox="0 0 24 12"'),
  });
  const seen = [];
  const onProgress = ({ step, done }) => step === "optimising" && seen.push(done);
  const config = { preview: "out/p.html", sprites: [sprite("icons => out/i-:hash.svg")] };
  await here.bond(config, { onProgress });
  here.write({ "icons/b.svg": svg(`${bulk}<path/>`, 'viewBox="0 0 24 14"') });
  const { removed } = await here.bond(config, { onProgress });
  assert.deepEqual([seen, removed.length, here.manifest("i").sources.b.height], [[1, 2, 2], 1, 14]);
  await withPage(here.root, here.text("out/p.html"), { height: 600 }, async (page) => {
    const box = await page.locator("svg.i-a").boundingBox();
    isNear((await screenshot(page)).at(Math.round(box.x) + 8, Math.round(box.y) + 8), [255, 0, 0]);
  });
});

slow(test)("any mutation of an SVG gives well-formed output or our own error", async () => {
  const here = project();
  const sources = here.copy(`${REPO}/fixtures/editors`, "icons").map((file) => here.text(`icons/${file}`));
  const pieces = [
    "",
    "<",
    ">",
    '"',
    "&",
    "&#0;",
    "]]>",
    "url(",
    "#",
    "{",
    "}",
    "@media",
    "\\",
    ":",
    "<style>",
    "<use href='#a'/>",
    " var:a.b='c'",
    " __proto__='x'",
    "\u0001",
    "1e999",
    "-",
  ];
  const mutation = fc.tuple(fc.nat(4000), fc.nat(8), fc.constantFrom(...pieces));
  const property = fc.asyncProperty(
    fc.constantFrom(...sources),
    fc.array(mutation, { minLength: 1, maxLength: 2 }),
    fc.boolean(),
    async (source, mutations, flag) => {
      const text = mutations.reduce(
        (whole, [at, cut, added]) => whole.slice(0, at % whole.length) + added + whole.slice((at % whole.length) + cut),
        source,
      );
      await symbols({ a: text }, { svgo: flag, currentColor: !flag }).catch((error) =>
        assert.equal(error.name, "PolymerError", error.stack),
      );
    },
  );
  await fc.assert(property, { seed: 9, numRuns: 500, includeErrorInReport: true });
});

test("an SVG with no extension stays a vector in a data URI", async () => {
  const here = project({ "i/a": svg('<path d="M0 0h9v9z"/>') });
  await here.bond({ sprites: [sprite("i => :data_uri", { name: "d" })] });
  assert.equal(here.manifest("d").pages[0].files[0].format, "svg");
});

test.run();
