import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { screenshot, withPage } from "../support/browser.js";
import { styleOf } from "../support/css.js";
import { assert, browserTest, has, linkTest, slow, test } from "../support/harness.js";
import { BLUE, GREEN, PAGE, png, RED, YELLOW } from "../support/images.js";
import { eventually, installed, project } from "../support/project.js";

/** A project with these packages installed, by the names that it knows them by. */
function compassProject(files, packages = { sass: "sass", "compass-mixins": "compass-mixins" }) {
  const here = project(files);
  mkdirSync(here.path("node_modules"));
  for (const [name, from] of Object.entries(packages)) symlinkSync(installed(from), here.path(`node_modules/${name}`));
  return here;
}

const [PURPLE, BLACK] = [
  [120, 20, 160],
  [0, 0, 0],
];

const OF_2013 = {
  "config.rb": `require 'compass/import-once/activate'
# Require any additional compass plugins here.

http_path = "/"
css_dir = "theme/css"
sass_dir = "theme/sass"
images_dir = "theme/img"   # not "images"
fonts_dir = 'theme/fonts'
javascripts_dir = "js"

output_style = (environment == :production) ? :compressed : :expanded
relative_assets = true
line_comments = false

on_sprite_saved do |filename|
  if File.exists?(filename)
    system "pngquant #{filename}"
  end
end
`,
  "theme/sass/screen.scss": `@import "compass/reset";
@import "compass";
@import "partials/retina", "partials/type";

$flags-sprite-dimensions: true;
@import "flags/*.png";
@include all-flags-sprites;

.home { @include retina-sprite(home); }
.mail { @include retina-sprite(mail); }
.banner { height: image-height("bg.png"); background: image-url("bg.png") repeat-x; }
.dot { @include replace-text-with-dimensions("dot.png"); background: inline-image("dot.png"); }
.button {
  width: 60px/3 + 0;
  height: 20px;
  @include border-radius(10px);
  @include box-shadow(0 0 0 0 darken(#fff, 10%));
  @include transition(color .2s ease-in);
  @include background-image(linear-gradient(rgb(${PURPLE}), rgb(${PURPLE})));
}
`,
  "theme/sass/partials/_retina.scss": `$icons: sprite-map("icons/*.png", $layout: smart);
$icons-2x: sprite-map("icons-2x/*.png", $layout: smart);

@mixin retina-sprite($name) {
  background: sprite-url($icons) sprite-position($icons, $name) no-repeat;
  width: image-width(sprite-file($icons, $name));
  height: image_height(sprite-file($icons, $name));
  @media (-webkit-min-device-pixel-ratio: 1.5), (min-resolution: 144dpi) {
    $position: sprite-position($icons-2x, $name);
    background-image: sprite-url($icons-2x);
    background-position: nth($position, 1) / 2 nth($position, 2) / 2;
    @include background-size(ceil(image-width(sprite-path($icons-2x)) / 2) auto);
  }
}
`,
  "theme/sass/partials/_type.sass": `+font-face("Symbols", font-files("symbols.woff"), "symbols.eot")

.glyph
  font: 32px/1 Symbols
  color: #000
  &:before
    content: "\\f582"
`,
  "theme/sass/print/extra.sass": `@import compass/css3
@font-face
  font-family: Again
  src: font-url("symbols.woff")
.extra
  +opacity(1)
  height: 8px
  background: image-url("dot.png")
`,
  "theme/img/icons/home.png": png(16, 16, RED),
  "theme/img/icons/mail.png": png(12, 16, GREEN),
  "theme/img/icons-2x/home.png": png(32, 32, BLUE),
  "theme/img/icons-2x/mail.png": png(24, 32, YELLOW),
  "theme/img/flags/a.png": png(16, 16, YELLOW),
  "theme/img/flags/b.png": png(16, 16, BLUE),
  "theme/img/bg.png": png(2, 16, GREEN),
  "theme/img/dot.png": png(8, 8, RED),
  "theme/fonts/symbols.woff": readFileSync(installed("bootstrap-icons/font/fonts/bootstrap-icons.woff")),
  "theme/fonts/symbols.eot": "",
};

slow(browserTest)("a project of 2013 compiles with no edit and no flag, and shows all that it should", async () => {
  const here = compassProject(OF_2013);
  const { code, stdout, stderr } = await here.cli("sass");
  assert.equal(code, 0, stderr);
  has(stdout, "theme/css/screen.css", "theme/css/print/extra.css", /built +theme\/img\/icons-2x-s\w+\.png/);
  assert.deepEqual(here.list("theme/css"), ["print/extra.css", "screen.css"]);
  const [skipped, deprecations, ...others] = stderr.trimEnd().split("\n");
  has(skipped, /^note: config.rb is read, not run.*import-once.*\(line 1\), on_sprite_saved.*\(line 15\)\.$/);
  has(deprecations, /^note: Sass gave \d+ deprecation warnings. --verbose/);
  assert.deepEqual(others, []);

  const classes = ["home", "mail", "flags-b", "banner", "dot", "button", "glyph", "extra"];
  const body = `<link rel="stylesheet" href="theme/css/screen.css"><link rel="stylesheet" href="theme/css/print/extra.css">
    ${classes.map((name, at) => `<div class="${name}" style="position:absolute;min-width:8px;top:0;left:${at * 50}px"></div>`).join("")}`;
  for (const scale of [1, 2]) {
    await withPage(here.root, body, { scale }, async (page) => {
      await page.evaluate("document.fonts.ready");
      const { at } = await screenshot(page);
      const points = [
        [1, 1],
        [14, 14],
        [51, 1],
        [60, 14],
        [108, 8],
        [154, 14],
        [204, 4],
        [260, 10],
        [250, 0],
        [316, 16],
        [354, 4],
      ];
      const [home, mail] = scale === 1 ? [RED, GREEN] : [BLUE, YELLOW];
      assert.deepEqual(
        points.map(([x, y]) => at(x * scale, y * scale)),
        [home, home, mail, mail, BLUE, GREEN, RED, PURPLE, PAGE, BLACK, RED],
      );
      assert.ok(page.requests.includes("/theme/fonts/symbols.woff"));
    });
  }

  const before = here.stamps("theme");
  has((await here.cli("sass", "--verbose")).stderr, "Using / for division", "partials/_retina.scss");
  assert.deepEqual(here.stamps("theme"), before);
});

const SMALL = { "images/a.png": png(2, 2), "images/i/a.png": png(2, 2), "fonts/f.ttf": "" };
const ASSETS = '.a { i: image-url("a.png"); s: sprite-map("i/*.png"); f: font-url("f.ttf") }';
const urlsIn = (css) => Object.values(styleOf(css, ".a")).map((url) => url.slice(4, -1).replace(/[\da-f]{10}/, "#"));

slow(test)("config.rb decides folders and URLs as it did for Compass", async () => {
  const cases = [
    ["", "stylesheets", ["/images/a.png?#", "/images/i-s#.png", "/fonts/f.ttf?#"]],
    [
      `http_path = "/shop/"; css_dir = "/css"\r\ngenerated_images_dir = images_dir + "/made"\r\nasset_cache_buster :none`,
      "css",
      ["/shop/images/a.png", "/shop/images/made/i-s#.png", "/shop/fonts/f.ttf"],
    ],
    [
      `cdn = '//cdn.test'\nhttp_images_path = "#{cdn}/i"\nhttp_fonts_dir = "f"\ngenerated_images_dir = "tmp"
http_generated_images_path = "../made"\ncss_path = File.join(File.dirname(__FILE__),\n  "out")\nasset_cache_buster = :none`,
      "out",
      ["//cdn.test/i/a.png", "../made/i-s#.png", "/f/f.ttf"],
    ],
    [
      `=begin\ncss_dir = "no"\n=end\nif environment == :production\n  css_dir = "no"\nelsif environment != :development then\n  css_dir = "no"\nelse\n  css_dir = "."\nend\nrelative_assets = true unless environment == :production`,
      ".",
      ["images/a.png?#", "images/i-s#.png", "fonts/f.ttf?#"],
    ],
    [
      `http_path = "/a/b/"\nhttp_images_dir = "../i"\ncss_dir = 'web\\css'\nhttp_fonts_dir = 'web\\f'`,
      "web/css",
      ["/a/i/a.png?#", "/a/i/i-s#.png", "/a/b/web/f/f.ttf?#"],
    ],
    [
      'css_dir = File.join(File.dirname(__FILE__), "..", "beside")\nhttp_path = "https://x.test"',
      "../beside",
      ["https://x.test/images/a.png?#", "https://x.test/images/i-s#.png", "https://x.test/fonts/f.ttf?#"],
    ],
  ];
  for (const [config, folder, urls] of cases) {
    const here = compassProject({ ...SMALL, "config.rb": config, "sass/a.scss": ASSETS }, { sass: "sass" });
    const { code, stderr } = await here.cli("sass");
    assert.deepEqual([code, stderr, urlsIn(here.text(`${folder}/a.css`))], [0, "", urls]);
  }
});

slow(test)("import paths and the style count, a setting in real Ruby is named, and old CSS is kept", async () => {
  const here = compassProject({
    "site/config/compass.rb": `add_import_path "lib"\nadditional_import_paths += ["more"]\ncss_dir = ENV["OUT"]\nif ENV["X"]\n  sass_dir = "x"\nend`,
    "site/sass/a.scss": '@import "one", "two";',
    "site/sass/bad.scss": ".a { @include nothing }",
    "site/lib/_one.scss": ".one { top: 0 }",
    "site/more/_two.scss": ".two { top: 0 }",
    "site/stylesheets/a.css": "by hand",
  });
  const { code, stderr } = await here.cli("sass", "site", "-e", "production");
  assert.equal(code, 1);
  has(stderr, "compass.rb:3: this value of `css_dir` is not used", "compass.rb:5: this value of `sass_dir`");
  has(stderr, "Undefined mixin", "bad.scss 1:6", "kept as .polymer-replaced/stylesheets/a.css");
  assert.doesNotMatch(stderr, /polymer:|null/);
  has(here.text("site/stylesheets/a.css"), /^\.one{top:0}\.two{top:0}\n/);
  assert.equal(here.text("site/.polymer-replaced/stylesheets/a.css"), "by hand");
  has((await here.cli("sass")).stderr, "no config.rb", "in.scss out.css");
});

slow(test)("a setting that only Ruby could work out is a warning, however it is written", async () => {
  const here = compassProject({
    "etc/live.rb": `if ENV["X"]\n  environment = :production\nend\nif x then fonts_dir = "f" end\nasset_cache_buster do |f|\nend\nc.css_dir = "c"`,
    "sass/a.scss": ".a { b: compass-env() }",
  });
  const { code, stderr } = await here.cli("sass", "-c", "etc/live.rb");
  has(stderr, ...["environment", "fonts_dir", "asset_cache_buster", "css_dir"].map((one) => `\`${one}\` is not used`));
  assert.deepEqual([code, styleOf(here.text("stylesheets/a.css"), ".a")], [0, { b: "development" }]);
});

slow(test)("a project's own functions and settings outlast every import of Compass", async () => {
  const here = compassProject({
    "config.rb": "",
    "images/i/a.png": png(2, 2),
    "images/i/b.png": png(3, 3),
    "images/i/b_hover.png": png(3, 3, BLUE),
    "images/one/c.png": png(4, 4),
    "sass/a.scss": `$disable-magic-sprite-selectors: true !default;
@function shade($a, $b) { @return mine; }
@function sprite-width($a) { @return mine; }
@import "compass";
@function headings() { @return mine; }
@mixin sprite($a) { e: $a; }
@import "compass/css3", "i/*.png", "one/c.png";
@include all-i-sprites;
.a { a: shade(red, 1%); b: sprite-width(x); c: headings(); d: $default-sprite-separator; @include sprite(mine);
  f: sprite-position(sprite-map("/i/*.png"), b, 1em, 0%); g: one-sprite-width(c); }`,
    "sass/b.scss": '$m: sprite-map("i/*.png"); @include sprites($m, b);',
  });
  assert.deepEqual((await here.cli("sass")).code, 0);
  const css = here.text("stylesheets/a.css");
  const own = { a: "mine", b: "mine", c: "mine", d: '"-"', e: "mine" };
  assert.deepEqual(styleOf(css, ".a"), { ...own, f: "1px -2px", g: "4px" });
  assert.doesNotMatch(css, /:hover/);
  has(here.text("stylesheets/b.css"), ".i-b:hover, .i-b.b-hover");

  here.write({ "sass/b.scss": '@use "part";', "sass/_part.scss": '@import "compass"; .a { b: tint(#000, 100%) }' });
  await here.cli("sass");
  assert.deepEqual(styleOf(here.text("stylesheets/b.css"), ".a"), { b: "white" });
});

slow(test)("a compile that fails leaves the sheet that the old CSS names", async () => {
  const good = '.a { b: sprite-map("i/*.png") }';
  const here = compassProject({ ...SMALL, "config.rb": "", "sass/a.scss": good });
  const named = () => styleOf(here.text("stylesheets/a.css"), ".a").b.slice(5, -1);
  await here.cli("sass");
  const first = named();
  here.write({ "images/i/a.png": png(5, 5), "sass/a.scss": `${good} .b { @include nothing }` });
  assert.deepEqual([(await here.cli("sass")).code, named(), here.has(first)], [1, first, true]);
  here.write({ "sass/a.scss": good });
  assert.deepEqual([(await here.cli("sass")).code, here.has(named()), here.has(first)], [0, true, false]);
});

linkTest("every Compass function that is left in the CSS is named, and comments and strings do not count", async () => {
  const source =
    '/* sprite-url( */ .a { b: sprite_map("x") sprite(1); c: compact(1) grad-point(top); content: "tint(" }';
  const here = compassProject({ "a.scss": source }, { sass: "sass" });
  const { code, stderr } = await here.cli("sass", "a.scss", "a.css");
  assert.equal(code, 1);
  has(
    stderr,
    /sprite_map\(\), sprite\(\), .*compass\/utilities\/sprites/,
    /compact\(\).*compass-mixins/,
    "grad-point()",
  );
  assert.doesNotMatch(stderr, /sprite-url|tint/);
});

slow(test)("under Sass 2 a division is explained, and never reaches the CSS", async () => {
  const here = compassProject(
    {
      "a.scss": "$y: -16px; .a { background-position: 0 $y / 2; font: 12px/1.5 serif; grid-area: 1 / 2; }",
      "b.scss": '@use "sass:math"; $w: 5px; .a { width: math.ceil($w / 2) }',
      "c.scss": ".a { font: 12px/1.5 serif; aspect-ratio: 16 / 9; width: calc(100% / 3); color: rgb(0 0 0 / 50%) }",
      "d.scss": '@import "compass/reset";',
    },
    { sass: "sass2" },
  );
  const compile = (name) => here.cli("sass", `${name}.scss`, `${name}.css`);
  has((await compile("a")).stderr, /ignore: background-position: 0 ?-16px\/2\./, "no longer divides", "sass@1");
  has((await compile("b")).stderr, "b.scss 1:", "sass@1");
  has((await compile("d")).stderr, "npm install --save-dev compass-mixins");
  assert.deepEqual([here.has("a.css"), (await compile("c")).code], [false, 0]);
});

linkTest("-I and --images count each time that they are given, and --url can be relative", async () => {
  const here = compassProject(
    {
      "a.scss": '@import "one", "two"; .a { a: image-url("a.png"); b: image-url("b.png"); c: sprite-map("i/*.png") }',
      "p/_one.scss": '@import "compass";',
      "q/_two.scss": "",
      "x/a.png": png(1, 1),
      "y/b.png": png(1, 1),
      "y/i/c.png": png(1, 1),
    },
    { sass: "sass" },
  );
  const { stderr } = await here.cli(
    ..."sass a.scss css/a.css -I p -I q --images x --images y --url relative".split(" "),
  );
  assert.deepEqual(
    [stderr, urlsIn(here.text("css/a.css"))],
    ["", ["../x/a.png", "../y/b.png", "../public/images/i-s#.png"]],
  );
});

slow(test)("a watched project follows new stylesheets, inlined images and its config", async () => {
  const here = compassProject({ ...SMALL, "config.rb": "", "sass/a.scss": '.a { b: image-width("a.png") }' });
  const { child, seen, done } = here.start("sass", "--watch");
  try {
    await eventually(() => seen.stdout.includes("Watching"));
    here.write({ "images/a.png": png(7, 7) });
    await eventually(() => here.text("stylesheets/a.css").includes("7px"));
    here.write({ "sass/deep/new.scss": ".n { top: 0 }" });
    await eventually(() => here.has("stylesheets/deep/new.css"));
    here.write({ "config.rb": 'css_dir = "css"' });
    await eventually(() => here.has("css/a.css"));
  } finally {
    child.kill("SIGINT");
  }
  assert.equal((await done).code, 0);
});

linkTest("a variable that is left in the name of an at-rule is reported, with the form that works", async () => {
  const source = `@mixin fade($name) { @keyframes $name { to { opacity: 0 } } @-webkit-keyframes #{$name} { to { top: 0 } } }
@include fade(blink); a[href$=pdf] { content: "@keyframes $other" }`;
  const { code, stderr } = await compassProject({ "a.scss": source }, { sass: "sass" }).cli("sass", "a.scss", "a.css");
  assert.equal(code, 1);
  has(stderr, /^error: a\.css still holds @keyframes \$name, .* @keyframes #\{\$name\}\.\n$/);
});

slow(test)("a mixin of Compass 1.0 that is missing gets a remedy that works", async () => {
  const compile = (text) =>
    compassProject({ "config.rb": "", "sass/a.scss": `@import "compass/css3";\n${text}` }).cli("sass");
  const uses = [
    ".a { @include animation(spin 1s) }",
    "@include keyframes(b) { to { top: 0 } }",
    ".a { @include output-rhythm(top, 1em) }",
  ];
  for (const use of uses) {
    const { stderr } = await compile(use);
    const [remedy] = /@import "[^"]+"(?= to the)|@mixin output.*/.exec(stderr) ?? assert.fail(stderr);
    const mended = await compile(`${remedy};\n${use}`);
    assert.equal(mended.code, 0, mended.stderr);
  }
  has((await compile("@include global-reset;")).stderr, '@import "compass/reset/utilities"');
  has((await compile(".a { @include span(3) }")).stderr, "compass-mixins has no mixin span");
});

test.run();
