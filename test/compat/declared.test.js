import { mkdirSync, symlinkSync } from "node:fs";
import { spriteSass } from "polymer-sprites/sass";
import { render } from "../support/browser.js";
import { compileSass, rulesOf, SASS_PACKAGES, styleOf } from "../support/css.js";
import { assert, browserTest, has, linkTest, refuses, slow, test } from "../support/harness.js";
import { BLUE, decode, GREEN, noise, PAGE, png, random, RED, YELLOW } from "../support/images.js";
import { eventually, installed, project } from "../support/project.js";

const IMAGES = {
  "images/ui/icons/a.png": png(10, 10),
  "images/ui/icons/ok.png": png(20, 20, GREEN),
  "images/ui/icons/ok_hover.png": png(20, 20, BLUE),
  "images/ui/icons/Z.png": png(4, 6, YELLOW),
};
const COMPASS = '@use "polymer:compass" as *; $m: sprite-map("ui/icons/*.png");';
const EYEGLASS =
  '@use "sass:map"; @use "polymer:eyeglass" as *; $m: sprite-map("set", sprite-layout(vertical, (spacing: 2px, alignment: right)), "ui/icons/a.png", "ui/**/ok*");';
const SHEET = /url\(\/out\/ui\/icons-s[\da-f]{10}\.png\)/g;

function site(files = IMAGES, options = {}) {
  const here = project(files);
  const compile = async (source, name, more) => {
    const result = await compileSass(
      source,
      spriteSass({ cwd: here.root, output: "out", url: "/out/:filename", ...options, ...more }),
      name,
    );
    const rules = rulesOf(result.css).map(([selector, style]) => [
      selector,
      JSON.parse(JSON.stringify(style).replace(SHEET, "SHEET")),
    ]);
    return { ...result, rules: Object.fromEntries(rules) };
  };
  /** Asserts the value of each expression. */
  const evaluates = async (start, expected, name) => {
    const { rules, warnings } = await compile(
      `${start} .a { ${Object.keys(expected)
        .map((expression, at) => `p${at}: ${expression};`)
        .join("")} }`,
      name,
    );
    assert.deepEqual(
      Object.fromEntries(Object.keys(expected).map((expression, at) => [expression, rules[".a"][`p${at}`]])),
      expected,
    );
    assert.deepEqual(warnings, []);
  };
  return Object.assign(here, { compile, evaluates });
}

for (const name of SASS_PACKAGES) {
  test(`every Compass function gives Compass's result in ${name}`, async () => {
    const here = site();
    await here.evaluates(
      COMPASS,
      {
        $m: "SHEET",
        "sprite-url($m)": "SHEET",
        "sprite($m, ok)": "SHEET 0 -16px",
        "sprite($m, OK, 2px, 3px)": "SHEET 2px -13px",
        "sprite-position($m, z)": "0 0",
        "sprite-position($m, a, 100%, 1)": "100% -5px",
        "sprite-position($m, ok, $use-percentages: true)": "0 44.4444444444%",
        "sprite-width($m) sprite-height($m) sprite-width($m, a) sprite-height($m, z)": "20px 56px 10px 6px",
        'image-height(sprite-file($m, a)) image-height(sprite-path($m)) image-width("ui/icons/Z.png")': "10px 56px 4px",
        "sprite-file($m, a)": '"ui/icons/a.png"',
        "sprite-names($m)": "Z , a , ok , ok_hover",
        "sprite-map-name($m)": "icons",
        "sprite-has-selector($m, ok, hover) sprite-has-selector($m, a, hover) sprite-selector-file($m, ok, hover)":
          "true false ok_hover",
        "sprite-does-not-have-parent($m, ok) sprite-does-not-have-parent($m, ok_hover)": "true false",
        'sprite-position(sprite-map("ui/icons/*.png", $spacing: 2px, $icons-a-spacing: 5px, $icons-ok-position: 3px), ok)':
          "-3px -26px",
        'sprite-position(sprite-map("ui/icons/*.png", $position: 100%), a)': "-10px -6px",
        'sprite-position(sprite-map("ui/icons/*.png", $layout: horizontal, $sort-by: "!width"), a)': "-40px 0",
        'sprite-position(sprite-map("ui/icons/*.png", $layout: diagonal, $spacing: 9px), z)': "0 -50px",
        'sprite-width(sprite-map("ui/icons/*.png", $layout: smart, $repeat: repeat-x), a)': "10px",
        'sprite-width(sprite-map("ui/icons/*.png", $icons-z-repeat: repeat-x, $icons-a-repeat: repeat-x, $icons-ok-position: 1px))':
          "40px",
      },
      name,
    );
    has((await here.compile(`${COMPASS} .a { b: inline-sprite($m) }`, name)).css, 'url("data:image/png;base64,');
  });

  test(`every Compass mixin and magic name works in ${name}`, async () => {
    const here = site();
    const generic = await here.compile(
      `@import "compass/utilities/sprites"; @import "compass/css3/background-size"; $m: sprite-map("ui/icons/*.png"); .base { color: red }
      .a { @include sprite($m, ok, true, 1px, 1px); } .b { @include sprite-background-position($m, a); @include sprite-dimensions($m, a); @include background-size(5px auto); }
      .c { @include sprite-replace-text($m, a); } .d { @include sprite-selectors($m, ok, mine, $separator: "_"); } @include sprites($m, a ok_hover, ".base", $prefix: p);
      $disable-magic-sprite-selectors: true; .e { @include sprite($m, ok); }`,
      name,
    );
    assert.deepEqual(generic.rules, {
      ".base,.p-a": { color: "red" },
      ".a": { "background-position": "1px -15px", height: "20px", width: "20px" },
      ".a:hover,.a.ok-hover": { "background-position": "1px -35px" },
      ".b": { "background-position": "0 -6px", height: "10px", width: "10px", "background-size": "5px auto" },
      ".c": {
        "text-indent": "-119988px",
        overflow: "hidden",
        "text-align": "left",
        "background-image": "SHEET",
        "background-repeat": "no-repeat",
        "background-position": "0 -6px",
      },
      ".d:hover,.d.mine_hover": { "background-position": "0 -36px" },
      ".p-a": { "background-position": "0 -6px" },
      ".e": { "background-position": "0 -16px" },
    });

    const magic = await here.compile(
      `$icons-spacing: 1px; $icons-a-spacing: 4px; $icons-sprite-base-class: ".i"; $icons-class-separator: "_"; @import "ui/icons/*.png"; @include all-icons-sprites;
      .a { @include icons-sprite(a, true); } .b { @include icons-sprite-position(ok, 2px); @include icons-sprite-dimensions(z); top: icons-sprite-width(ok) icons-sprite-height(z) sprite-height($icons-sprites); }
      @include icons-sprites(a, $prefix: x);`,
      name,
    );
    const [base, ...rest] = Object.entries(magic.rules);
    assert.deepEqual(
      [base[0].split(",").toSorted(), base[1]],
      [
        [".a", ".i", ".icons_Z", ".icons_a", ".icons_ok", ".x_a"],
        { "background-image": "SHEET", "background-repeat": "no-repeat" },
      ],
    );
    assert.deepEqual(Object.fromEntries(rest), {
      ".icons_Z": { "background-position": "0 0" },
      ".icons_a": { "background-position": "0 -10px" },
      ".icons_ok": { "background-position": "0 -24px" },
      ".icons_ok:hover,.icons_ok.ok_hover": { "background-position": "0 -45px" },
      ".a": { "background-position": "0 -10px", height: "10px", width: "10px" },
      ".b": { "background-position": "2px -24px", height: "6px", width: "4px", top: "20px 6px 65px" },
      ".x_a": { "background-position": "0 -10px" },
    });
    assert.deepEqual([...generic.warnings, ...magic.warnings], []);

    const used = await here.compile(
      '@use "ui/icons/*.png" as icons with ($icons-inline: true, $icons-sprite-dimensions: true, $icons-use-percentages: true); .a { @include icons.icons-sprite(z); }',
      name,
    );
    has(styleOf(used.css, ".a")["background-image"], "url(data:image/png");
    assert.deepEqual(used.rules[".a"], { "background-position": "0 0", height: "6px", width: "4px" });
  });

  test(`every eyeglass function and mixin works in ${name}, and only a URL writes the sheet`, async () => {
    const here = site();
    const a = '$m, "ui/icons/a.png"';
    await here.evaluates(
      EYEGLASS,
      {
        "sprite-list($m)": '"ui/icons/a.png" , "ui/icons/ok.png" , "ui/icons/ok_hover.png"',
        "map.keys($m)": "sprite-map , name , sources , layout , width , height , assets",
        'map.keys(map.get($m, assets, "ui/icons/a.png"))': "path , identifier , position , width , height",
        "sprite-map-width($m) sprite-map-height($m)": "20px 54px",
        'sprite-map-width($sprite-map: $m) sprite-width($sprite-map: $m, $sprite-name: "ui/icons/a.png") sprite-width($spritemap: $m, $spritename: "ui/icons/a.png")':
          "20px 10px 10px",
        [`sprite-position(${a})`]: "-10px 0px",
        [`sprite-position-x(${a}) sprite-position-y($m, "ui/icons/ok.png") sprite-width(${a}) sprite-height(${a}) sprite-identifier(${a})`]:
          '-10px -12px 10px 10px "a"',
        'sprite-position(sprite-map("h", sprite-layout(horizontal, (alignment: bottom)), "ui/icons/*"), "ui/icons/a.png")':
          "-4px -10px",
        'sprite-position(sprite-map("d", sprite-layout(diagonal, (spacing: 9px)), "ui/icons/*"), "ui/icons/a.png")':
          "-4px -6px",
      },
      name,
    );
    assert.equal(here.has("out"), false);
    const { rules } = await here.compile(
      `${EYEGLASS} .a { @include sprite-background($m); @include sprite-position(${a}); @include sprite-dimensions(${a}); b: sprite-url($m); }`,
      name,
    );
    const url = "url(/out/spritemaps/set.png)";
    assert.deepEqual(rules[".a"], {
      background: `${url} no-repeat`,
      "background-position": "-10px 0px",
      width: "10px",
      height: "10px",
      b: url,
    });
    assert.equal((await decode(here.bytes("out/spritemaps/set.png"))).height, 54);
  });

  test(`a wrong name is an error at the user's line, with the nearest name, in ${name}`, async () => {
    const here = site();
    const cases = [
      [COMPASS, "b: sprite-position($m, okk)", '"ok"'],
      [COMPASS, "@include sprite($m, okk)", '"ok"'],
      ['@import "ui/icons/*.png";', "@include icons-sprite(okk)", '"ok"'],
      [EYEGLASS, '@include sprite-position($m, "ui/icons/aa.png")', '"ui/icons/a.png"'],
    ];
    for (const [start, use, nearest] of cases) {
      await assert.rejects(
        here.compile(`${start}\n.a {\n${use};\n}`, name),
        ({ span, sassMessage }) =>
          span.start.line === 2 && !span.url && sassMessage.includes(`Did you mean ${nearest}`),
      );
    }
    await assert.rejects(here.compile('@import "ui/nothing/*.png";', name), /matches no image in/);
  });
}

test("eyeglass falls back from a wrong strategy or alignment with a warning, and knows modules", async () => {
  const here = site(
    { ...IMAGES, "lib/nav/up.png": png(3, 3), "lib/nav/own.png": png(3, 3), "images/kit/nav/own.png": png(5, 5) },
    { modules: { kit: "lib" } },
  );
  const position = (layout) =>
    `sprite-position(sprite-map("m", sprite-layout(${layout}), "kit/nav/*"), "kit/nav/up.png")`;
  const { rules, warnings } = await here.compile(
    `@import "spriting"; .a { b: ${position("spiral, (alignment: right)")}; c: ${position("horizontal, (alignment: right)")}; }`,
  );
  assert.deepEqual([rules[".a"], warnings.length], [{ b: "0px -5px", c: "-5px 0px" }, 2]);
});

test("a second compile encodes nothing, and only our own outdated sheets are cleaned up", async () => {
  const saved = [];
  const here = site(
    { ...IMAGES, "out/ui/icons-small.png": "theirs", "out/ui/icons-s0123456789.png": "theirs" },
    { onSpriteSaved: ({ url }) => saved.push(url) },
  );
  const source = `${COMPASS} .a { b: $m sprite-map("ui/icons/*.png", $spacing: 2px) }`;
  const { css } = await here.compile(source);
  const before = here.stamps();
  // A fast encode would give other bytes, and so another name.
  assert.deepEqual(
    [(await here.compile(source, undefined, { fast: true })).css, here.stamps(), saved.length],
    [css, before, 2],
  );
  has(css, ...saved);

  await here.write({ "images/ui/icons/a.png": png(9, 9) }).compile(source);
  assert.deepEqual(
    here.list("out"),
    ["ui/icons-small.png", "ui/icons-s0123456789.png", ...saved.slice(2).map((url) => url.slice(5))].toSorted(),
  );
  await here
    .write({ "images/ui/icons/a.png": png(8, 8) })
    .compile(source.replaceAll('.png"', '.png", $cleanup: false'));
  assert.equal(here.list("out").length, 6);
  await refuses(() => spriteSass({ image: "x" }), '"images"');
});

test("a smart layout goes by sizes alone, so each position at 2× is twice that at 1×", async () => {
  const next = random(3);
  const sizes = Array.from({ length: 30 }, (_, at) =>
    at % 3 ? [16, 16] : [4 + next() * 30, 4 + next() * 30].map(Math.floor),
  );
  // Some of the small ones are twins, and their large ones are not.
  const here = site(
    Object.fromEntries(
      sizes.flatMap(([width, height], at) => [
        [`images/one/i${at}.png`, noise(width, height, at % 7)],
        [`images/two/i${at}.png`, noise(width * 2, height * 2, 50 + at)],
      ]),
    ),
  );
  const { rules } = await here.compile(`@use "polymer:compass" as *;
    @each $folder in one, two { $m: sprite-map("#{$folder}/*.png", $layout: smart);
      .#{$folder} { size: sprite-width($m) sprite-height($m); @each $name in sprite-names($m) { #{$name}: sprite-position($m, $name); } } }`);
  const numbers = (style) => Object.values(style).flatMap((value) => value.split(" ").map(Number.parseFloat));
  assert.equal(numbers(rules[".one"]).length, 62);
  assert.deepEqual(
    numbers(rules[".two"]),
    numbers(rules[".one"]).map((value) => value * 2),
  );
});

test("with another class separator, the base class works in both spellings", async () => {
  const { css } = await site().compile(
    '$icons-class-separator: "_"; @import "ui/icons/*.png"; .a { @extend .icons_sprite } .b { @extend .icons-sprite } .c { @include icons-sprite(a) }',
  );
  for (const selector of [".icons_sprite", ".icons-sprite", ".a", ".b", ".c"])
    assert.equal(styleOf(css, selector)["background-repeat"], "no-repeat");
});

test("the mixins for a hand-made grid, and for replacing text, exist", async () => {
  const { rules } = await site().compile(`$sprite-default-size: 10px; @import "compass/utilities/sprites/sprite-img";
    .a { @include sprite-img("ui/icons/ok.png", 2, 3, $margin: 1px) } .b { @include sprite-row(2) } .c { @include sprite-column(2, 5px) }
    .d { @include sprite-replace-text-with-dimensions(sprite-map("ui/icons/*.png"), z) }`);
  assert.deepEqual(rules[".a"], {
    background: "url(/images/ui/icons/ok.png) no-repeat",
    width: "10px",
    height: "10px",
    overflow: "hidden",
    "background-position": "-11px -22px",
  });
  assert.deepEqual(
    [rules[".b"]["background-position"], rules[".c"]["background-position"], rules[".d"].width, rules[".d"].overflow],
    ["0px -10px", "-5px 0px", "4px", "hidden"],
  );
});

for (const name of SASS_PACKAGES) {
  test(`Compass's asset functions need no import in ${name}`, async () => {
    const heard = [];
    const files = { "images/my bg.png": png(3, 5), "fonts/f.woff": "w", "fonts/f.eot": "e", "out/made.png": png(1, 1) };
    const here = site({ ...IMAGES, ...files }, { onWarning: (message) => heard.push(message) });
    await here.evaluates(
      "",
      {
        'image-url("my bg.png")': "url(/images/my%20bg.png)",
        'image_url("/images/ui/icons/a.png", $cache-buster: "v2")': "url(/images/ui/icons/a.png?v2)",
        'image-url("https://cdn.test/a.png") image-url("/b.png") image-url(url(c.png))':
          "url(https://cdn.test/a.png) url(/b.png) url(c.png)",
        '"#{image-url("ui/icons/a.png", true)}"': '"/images/ui/icons/a.png"',
        'generated-image-url("made.png") stylesheet-url("a.css")': "url(/out/made.png) url(/stylesheets/a.css)",
        'font-url("f.eot?#iefix")': "url(/fonts/f.eot?#iefix)",
        'font-files("f.woff", "f.eot", truetype)':
          'url(/fonts/f.woff) format("woff") , url(/fonts/f.eot) format("truetype")',
        'inline-font-files("f.woff")': 'url(data:font/woff;base64,dw==) format("woff")',
        'inline-image("my bg.png")': `url(data:image/png;base64,${png(3, 5).toString("base64")})`,
        'image-width("my bg.png") image-height("my bg.png") * 2': "3px 10px",
      },
      name,
    );
    assert.deepEqual(heard, []);
    has((await here.compile('.a { b: image-url("gone.png") }', name)).css, "/images/gone.png");
    has(heard[0], 'no image "gone.png"');
    await assert.rejects(
      here.compile('.a {\nb: inline-image("gone.png") }', name),
      ({ span, sassMessage }) => span.start.line === 1 && sassMessage.startsWith('There is no image "gone.png"'),
    );
    const own = '@function image-url($path) { @return mine } @import "compass"; .a { b: image-url("a.png") }';
    assert.equal((await here.compile(own, name)).rules[".a"].b, "mine");

    const { css } = await here.compile(
      `${COMPASS} .a { b: $m image-url(sprite-file($m, a)) font-url("f.eot?#iefix") image-url(sprite-path($m)) }`,
      name,
      { url: "relative", cssFile: "css/deep/a.css", cacheBuster: true },
    );
    has(
      css.replace(/[\da-f]{10}/g, "HASH"),
      'url("../../out/ui/icons-sHASH.png") url("../../images/ui/icons/a.png?HASH") url("../../fonts/f.eot?HASH#iefix") url("../../out/ui/icons-sHASH.png?HASH")',
    );
  });
}

linkTest("compass-mixins is found above the project, and gives way to our sprites and fonts in any order", async () => {
  const here = site({ ...IMAGES, "fonts/f.woff": "w" });
  mkdirSync(here.path("../node_modules"));
  symlinkSync(installed("compass-mixins"), here.path("../node_modules/compass-mixins"));
  const imports = [
    '"compass"',
    '"compass/css3/animation"',
    '"ui/icons/*.png"',
    '"compass/reset"',
    '"compass/utilities"',
  ];
  const use = `.a { @include icons-sprite(ok, true); @include border-radius(2px); @include sprite($icons-sprites, a, $use-percentages: true);
    src: font-files("f.woff"); } .b { @include replace-text-with-dimensions("ui/icons/a.png") }`;
  for (const order of [imports, imports.toReversed(), [imports[3], imports[2], imports[0]]]) {
    const { css } = await here.compile(`@import ${order.join(", ")}; ${use}`, "sass1");
    const [a, b] = [styleOf(css, ".a"), styleOf(css, ".b")];
    assert.deepEqual(
      [a.width, a["border-radius"], a.src, b["background-image"], b.width, styleOf(css, "figure").display],
      ["20px", "2px", 'url(/fonts/f.woff) format("woff")', "url(/images/ui/icons/a.png)", "10px", "block"],
    );
  }
  const mended =
    '@import "compass"; .a { @include padding-leader; @include replace-text(inline-image("ui/icons/a.png")) }';
  has((await here.compile(mended, "sass1")).css, "padding-top: 1.5em", 'background-image: url("data:');
  const own = '$font-path: "../f"; @import "compass", "compass/css3"; .a { b: font-url("a.ttf") font-files("a.ttf") }';
  has((await here.compile(own, "sass1")).css, 'url("../f/a.ttf") url("../f/a.ttf") format("truetype")');
});

test("odd image names give valid classes, and no warning", async () => {
  const here = site({ "images/odd/$pac.png": png(2, 2), "images/odd/my icon.png": png(2, 2) });
  const { rules, warnings } = await here.compile('$odd-spacing: 3px; @import "odd/*.png"; @include all-odd-sprites;');
  assert.deepEqual([rules[".odd-my-icon"], warnings], [{ "background-position": "0 -5px" }, []]);
});

test("an import and a map that come to the same sheet are each built once", async () => {
  const here = site();
  const source = `${COMPASS} @import "ui/icons/*.png";`;
  await here.compile(source);
  const before = here.stamps();
  await here.compile(source);
  assert.deepEqual([here.stamps(), here.list("out").length], [before, 1]);
});

test("two maps from one folder both keep their sheets", async () => {
  const here = site();
  await here.compile(`${COMPASS} .a { b: $m sprite-map("ui/icons/ok*.png") }`);
  assert.equal(here.list("out").length, 2);
});

slow(browserTest)(
  "Compass and eyeglass stylesheets show the right pixels: an offset, a repeat and the retina recipe",
  async () => {
    const stripes = png(3, 4, (x) => [RED, GREEN, BLUE][x]);
    const here = site({
      "images/sprites/a.png": png(8, 8),
      "images/sprites/b.png": png(8, 8, GREEN),
      "images/sprites2x/a.png": png(16, 16, BLUE),
      "images/sprites2x/b.png": png(16, 16, YELLOW),
      "images/bars/bar.png": stripes,
      "images/bars/dot.png": png(8, 8),
      "images/tile/bar.png": stripes,
    });
    const compass = `@import "compass/utilities/sprites", "compass/css3/background-size"; $bars-bar-repeat: repeat-x; @import "bars/*.png";
    $one: sprite-map("sprites/*.png"); $two: sprite-map("sprites2x/*.png");
    .offset { width: 8px; height: 8px; background: sprite($one, b, 4px, 0) no-repeat; } .bar { @include bars-sprite(bar); background-repeat: repeat-x; height: 4px; }
    .retina { background: sprite-url($one) sprite-position($one, b); height: image-height(sprite-file($one, b)); width: image-width(sprite-file($one, b));
      @media (min-resolution: 2dppx) { @include background-size(image-width(sprite-path($two)) * 0.5 auto); background-image: sprite-url($two); background-position: 0 nth(sprite-position($two, b), 2) * 0.5; } }`;
    const eyeglass = `@use "polymer:eyeglass" as *; $layout: sprite-layout(vertical, ()); $one: sprite-map("one", $layout, "sprites/*"); $two: sprite-map("two", $layout, "sprites2x/*");
    .offset { @include sprite-background($one); @include sprite-dimensions($one, "sprites/b.png"); background-position: sprite-position-x($one, "sprites/b.png") + 4px sprite-position-y($one, "sprites/b.png"); }
    .bar { @include sprite-background(sprite-map("tile", $layout, "tile/*"), repeat-x); height: 4px; }
    .retina { @include sprite-background($one); @include sprite-position($one, "sprites/b.png"); @include sprite-dimensions($one, "sprites/b.png");
      @media (min-resolution: 2dppx) { background-image: sprite-url($two); background-size: sprite-map-width($one) sprite-map-height($one); } }`;
    for (const source of [compass, eyeglass]) {
      const body = `<style>${(await here.compile(source)).css}</style><div class="offset"></div><div class="bar"></div><div class="retina"></div>`;
      const [plain, sharp] = [await render(here.root, body), await render(here.root, body, { scale: 2 })];
      assert.deepEqual(
        [plain.at(3, 4), plain.at(4, 4), plain.at(4, 16), sharp.at(8, 32)],
        [PAGE, GREEN, GREEN, YELLOW],
      );
      for (let x = 0; x < 40; x++) assert.deepEqual(plain.at(x, 10), [RED, GREEN, BLUE][x % 3]);
    }
  },
);

slow(test)(
  "polymer sass compiles with the project's Sass, watches stylesheets and images, and says how to get Sass",
  async () => {
    const here = project({
      ...IMAGES,
      "site.scss": '@import "ui/icons/*.png", "part"; @include all-icons-sprites(true);',
      "_part.scss": ".p { color: red }",
    });
    const words = [
      "sass",
      "site.scss",
      "out/site.css",
      "--images",
      "images",
      "--output",
      "out",
      "--url",
      "/cdn/:filename",
    ];
    has((await here.cli(...words)).stderr, "npm install --save-dev sass");
    mkdirSync(here.path("node_modules"));
    symlinkSync(installed("sass2"), here.path("node_modules/sass"));

    const { child, seen, done } = here.start(...words, "--watch");
    try {
      await eventually(() => seen.stdout.includes("Watching"));
      has(here.text("out/site.css"), "/cdn/ui/icons-s");
      here.write({ "images/ui/icons/new.png": png(7, 7) });
      await eventually(() => here.text("out/site.css").includes(".icons-new"));
      here.write({ "_part.scss": ".p { @include icons-sprite(nw) }" });
      await eventually(() => seen.stderr.includes('Did you mean "new"'));
      here.write({ "_part.scss": ".p { color: blue; background: grad-point(top) }" });
      await eventually(() => seen.stderr.includes("a call of grad-point()"));
      await eventually(() => here.text("out/site.css").includes("blue"));
    } finally {
      child.kill("SIGINT");
    }
    assert.deepEqual([(await done).code, here.list("out").length], [0, 2]);
  },
);

test.run();
