import { sprite } from "polymer-sprites";
import oracle from "spritesheet-templates";
import { compileLess, compileSass, compileStylus, rulesOf, SASS_PACKAGES, styleOf } from "../support/css.js";
import { assert, has, refuses, test } from "../support/harness.js";
import { png } from "../support/images.js";
import { project } from "../support/project.js";

const SIZES = { Home: [5, 6], navHome: [10, 20], "up-1": [7, 3] };
const FIELDS = ["x", "y", "offset-x", "offset-y", "width", "height", "total-width", "total-height", "image", "name"];

/** Our stylesheet and the old package's, for the same frames. */
async function both(format, retina, { sizes = SIZES, ...settings } = {}) {
  const scales = retina ? [1, 2] : [1];
  const stem = (name, scale) => name + (scale > 1 ? "@2x" : "");
  const here = project(
    Object.fromEntries(
      Object.entries(sizes).flatMap(([name, [width, height]]) =>
        scales.map((scale) => [`art/${stem(name, scale)}.png`, png(width * scale, height * scale)]),
      ),
    ),
  );
  await here.bond({
    sprites: [
      sprite("art => out/s.png", {
        layout: "diagonal",
        padding: 3,
        optimise: false,
        stylesheets: [{ path: "out/t", format, ...settings }],
      }),
    ],
  });
  const {
    pages: [page],
    sources,
  } = here.manifest("s");
  const [normal, sharp] = scales.map((scale) => ({
    sheet: { width: page.width * scale, height: page.height * scale, image: page.files[scale - 1].url },
    sprites: Object.keys(sizes).map((name) => {
      const [x, y, width, height] = ["x", "y", "width", "height"].map((key) => sources[name][key] * scale);
      return { name: stem(name, scale), x, y, width, height, source_image: `art/${stem(name, scale)}.png` };
    }),
  }));
  const data = {
    sprites: normal.sprites,
    spritesheet: normal.sheet,
    spritesheet_info: { name: settings.spritesheetName },
  };
  if (retina)
    Object.assign(data, {
      retina_sprites: sharp.sprites,
      retina_spritesheet: sharp.sheet,
      retina_groups: normal.sprites.map(({ name }, index) => ({ name, index })),
    });
  const theirs = () => oracle(data, { format: format + (retina ? "_retina" : ""), formatOpts: settings.options });
  return { ours: here.text("out/t"), theirs };
}

/** A stylesheet that uses every public variable and mixin. */
function usesOf({ variable, call, length, isMap }, retina) {
  const sources = ["-home", "nav-home", "up-1", ...(retina ? ["nav-home-2x"] : [])];
  const sheets = ["spritesheet", ...(retina ? ["retina-spritesheet"] : [])];
  const field = (name, key) => (isMap ? `map-get(${variable(name)}, ${key})` : variable(`${name}-${key}`));
  const values = [
    ...sources.flatMap((name) => FIELDS.map((key) => field(name, key))),
    ...sheets.flatMap((name) => [
      ...["width", "height", "image"].map((key) => field(name, key)),
      `${length}(${field(name, "sprites")})`,
    ]),
  ];
  values.push(
    ...[...sources, ...sheets].map((name) => `${length}(${variable(name)})`),
    ...(isMap ? [] : sources.map(variable)),
    ...(retina ? [field("nav-home-group", "name")] : []),
  );
  const mixins = [
    "sprite",
    "sprite-width",
    "sprite-height",
    "sprite-position",
    "sprite-image",
    ...(retina ? ["sprite-background-size"] : []),
  ];
  const calls = [
    ...mixins.map((name) => call(name, variable("nav-home"))),
    ...(retina ? [call("retina-sprite", variable("up-1-group"))] : []),
  ];
  return [
    ...values.map((value, at) => `.v${at} {\n  value: ${value};\n}`),
    ...calls.map((text, at) => `.m${at} {\n  ${text}\n}`),
    call("sprites", field("spritesheet", "sprites")),
    retina ? call("retina-sprites", variable("retina-groups")) : "",
  ].join("\n");
}

const SASS = { variable: (name) => `$${name}`, call: (name, value) => `@include ${name}(${value});`, length: "length" };
async function viaSass(text, uses, syntax, name) {
  const importers = [{ canonicalize: () => new URL("memory:t"), load: () => ({ contents: text, syntax }) }];
  return compileSass(`@import "t";\n${uses}`, { importers, silenceDeprecations: [], verbose: true }, name);
}
const LANGUAGES = {
  scss: { ...SASS, compile: async (text, uses) => (await viaSass(text, uses, "scss", "sass1")).css },
  sass: { ...SASS, compile: async (text, uses) => (await viaSass(text, uses, "indented", "sass1")).css },
  scss_maps: { ...SASS, isMap: true, compile: async (text, uses) => (await viaSass(text, uses, "scss", "sass1")).css },
  less: {
    variable: (name) => `@${name}`,
    call: (name, value) => `.${name}(${value});`,
    length: "length",
    compile: (text, uses) => compileLess(`${text}\n${uses}`),
  },
  stylus: {
    variable: (name) => `$${name.replace(/^-/, "").replaceAll("-", "_")}`,
    call: (name, value) => `${name.replace(/-(.)/g, (_, letter) => letter.toUpperCase())}(${value});`,
    length: "length",
    compile: (text, uses) => compileStylus(`${text}\n${uses}\n`),
  },
};

for (const retina of [false, true]) {
  for (const [format, language] of Object.entries(LANGUAGES)) {
    test(`${format}${retina ? " with retina" : ""} compiles to the same CSS as spritesmith's`, async () => {
      const { ours, theirs } = await both(format, retina);
      const uses = usesOf(language, retina);
      const rules = rulesOf(await language.compile(ours, uses));
      assert.ok(rules.length > 40);
      assert.deepEqual(rules, rulesOf(await language.compile(theirs(), uses)));
    });
  }

  test(`css and the JSON formats${retina ? " with retina" : ""} equal spritesmith's`, async () => {
    const css = await both("css", retina, { options: { cssSelector: ({ name }) => `#${name}` } });
    assert.deepEqual(rulesOf(css.ours), rulesOf(css.theirs()));
    for (const format of ["json", "json_array", ...(retina ? [] : ["json_texture"])]) {
      const { ours, theirs } = await both(format, retina);
      const [found, expected] = [ours, theirs()].map((text) => JSON.parse(text));
      if (found.meta) Object.assign(expected.meta, { app: "polymer-sprites", version: found.meta.version });
      assert.deepEqual(found, expected);
    }
  });
}

test("our Sass raises no warning", async () => {
  for (const [format, syntax] of [
    ["scss", "scss"],
    ["sass", "indented"],
    ["scss_maps", "scss"],
  ]) {
    const { ours } = await both(format, true);
    for (const name of SASS_PACKAGES)
      assert.deepEqual((await viaSass(ours, "@include retina-sprites($retina-groups);", syntax, name)).warnings, []);
  }
});

test("the options behind cssOpts, cssVarMap and the three names are honoured", async () => {
  const variablesIn = (text) => [...text.matchAll(/^\$[\w-]+/gm)].map(([name]) => name).toSorted();
  for (const transform of [
    "toLowerCase",
    "toUpperCase",
    "titleize",
    "camelize",
    "underscored",
    "classify",
    "slugify",
  ]) {
    const { ours, theirs } = await both("scss", false, {
      spritesheetName: "my-sheet",
      options: { functions: false, variableNameTransforms: [transform] },
    });
    assert.deepEqual([variablesIn(ours), ours.includes("@mixin")], [variablesIn(theirs()), false]);
  }
  const { ours } = await both("less", true, {
    varMap: (one) => (one.name = `i-${one.name}`),
    retinaSpritesheetName: "big",
    retinaGroupsName: "pairs",
  });
  has(ours, "@i-nav-home-2x-x:", "@big-width:", "@pairs: @i-home-group");
});

test("a lone source, and a source named as another's field, still work", async () => {
  for (const format of ["scss", "less", "stylus"]) {
    const { variable, call, compile } = LANGUAGES[format];
    const lone = await both(format, true, { sizes: { a: [4, 5] } });
    for (const uses of [
      call("sprites", variable("spritesheet-sprites")),
      call("retina-sprites", variable("retina-groups")),
    ])
      assert.equal(styleOf(await compile(lone.ours, uses), ".a").height, "5px");
    const clash = await both(format, false, { sizes: { "file-x": [3, 3], file: [4, 4] } });
    assert.equal(
      styleOf(await compile(clash.ours, call("sprites", variable("spritesheet-sprites"))), ".file-x").width,
      "3px",
    );
  }
});

test("templates get spritesmith's data, as a function or as Handlebars", async () => {
  const capture = (data) => JSON.stringify(data);
  oracle.addTemplate("capture_retina", capture);
  oracle.registerHandlebarsHelper("capture", capture);
  oracle.addHandlebarsTemplate("strings_retina", "{{{capture this}}}");
  const plain = await both("capture", true, { format: undefined, template: capture });
  assert.deepEqual(JSON.parse(plain.ours), JSON.parse(plain.theirs()));

  const file = project({ "t.hbs": "{{{capture this}}}" }).path("t.hbs");
  const { ours, theirs: strings } = await both("strings", true, {
    format: undefined,
    template: file,
    helpers: { capture },
  });
  assert.deepEqual(JSON.parse(ours), JSON.parse(strings()));
});

const TEMPLATE = `{
  // Defaults for the options.
  'functions': true,
  variableNameTransforms: ['camelize'], tone: "dark"
}

{{#extend "scss"}}
{{#content "sprites" mode="append"}}
{{#each sprites}}
\${{strings.name}}Label: "{{shout name}} {{../options.tone}}";
{{/each}}
{{/content}}
{{#content "spritesheet-functions"}}
@mixin sprites($all) { .replaced { a: b } }
{{/content}}
{{/extend}}
`;

test("a Handlebars file has front matter, helpers and the built-in blocks, however it was saved", async () => {
  const here = project({ "art/nav-home.png": png(4, 5) });
  const config = {
    sprites: [
      sprite("art => out/s.png", {
        stylesheets: [
          {
            path: "out/t.scss",
            template: "t.hbs",
            helpers: { shout: (text) => text.toUpperCase() },
            options: { tone: "light" },
          },
        ],
      }),
    ],
  };
  for (const text of [
    TEMPLATE,
    `\ufeff${TEMPLATE.replaceAll("\n", " \r\n")}`,
    Buffer.from(`\ufeff${TEMPLATE}`, "utf16le"),
  ]) {
    await here.write({ "t.hbs": text }).bond(config);
    const { css } = await compileSass(
      `${here.text("out/t.scss")} .a { label: $navHomeLabel; @include sprite-height($navHome); } @include sprites(());`,
    );
    assert.deepEqual(rulesOf(css), [
      [".a", { label: '"NAV-HOME light"', height: "5px" }],
      [".replaced", { a: "b" }],
    ]);
  }
  await refuses(here.write({ "t.hbs": "\n{{#each sprites}}" }).bond(config), "The template t.hbs failed", "line 2");
  await refuses(here.write({ "t.hbs": Buffer.from("é", "latin1") }).bond(config), "t.hbs:1 cannot be read as UTF-8");
});

test("the format follows the extension, and every format follows further pages", async () => {
  const here = project({ "art/a.png": png(8, 8), "art/b.png": png(8, 8) });
  await here.bond({
    sprites: [
      sprite("art => out/s.png", {
        maxSize: 8,
        url: "relative",
        stylesheets: ["css/:name.css", "out/t.styl", "out/t.data", { path: "out/atlas.json", format: "json_texture" }],
      }),
    ],
  });
  assert.equal(styleOf(here.text("css/s.css"), ".icon-b")["background-image"], "url(../out/s.2.png)");
  has(here.text("out/t.styl"), '$b_image = "s.2.png"');
  assert.deepEqual(
    [
      here.json("out/t.data").b.image,
      here.json("out/atlas.2.json").meta.image,
      Object.keys(here.json("out/atlas.json").frames),
    ],
    ["s.2.png", "s.2.png", ["a.png"]],
  );
});

test.run();
