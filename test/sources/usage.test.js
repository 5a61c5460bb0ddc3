import { atlas, mapSprite, sprite, watch } from "polymer-sprites";
import { animated, framed } from "../support/frames.js";
import { assert, has, refuses, test } from "../support/harness.js";
import { png, RED, square } from "../support/images.js";
import { configFile, eventually, project } from "../support/project.js";

const NAMES = ["heart", "heart-off", "star", "arrow-up", "arrow-down", "ok", "ok~hover"];
const icons = (names = NAMES) => Object.fromEntries(names.map((name) => [`icons/${name}.svg`, square(RED)]));
const config = (options = {}, top = {}) => ({
  sprites: [sprite("icons/* => out/ui.svg", { usedIn: ["src/**"], ...options })],
  ...top,
});
const built = (here, name = "ui") => Object.keys(here.manifest(name)?.sources ?? {}).toSorted();

const COMPONENT = { components: "src/Icon.tsx" };

async function usedBy(text, options, names, top) {
  const here = project({ ...icons(names), "src/app.js": text });
  return { ...(await here.bond(config(options, top))), names: built(here) };
}

test("a source is used where its name, class or symbol id stands whole", async () => {
  for (const [text, names] of [
    ['<Icon name="ui/heart" />', ["heart"]],
    ['<i class="big ui-heart-off">', ["heart-off"]],
    ['<use href="/images/ui.svg#ui-star"/> .ui-heart{}', ["heart", "star"]],
    ["@include polymer(ui/star);", ["star"]],
    ['"my-ui-heart ui-hearts ui/heart_ gui/star ui-starß" heart', []],
    ['import Star from "@/components/ui/star";', []],
    ['"ui/ok"', ["ok", "ok~hover"]],
  ]) {
    const { names: found, warnings } = await usedBy(text);
    assert.deepEqual([found, warnings.length], [names, names.length > 0 ? 0 : 1], text);
  }
  assert.deepEqual((await usedBy("heart", { prefix: "" })).names, ["heart"]);
  assert.deepEqual((await usedBy("ui.svg#ui-star-view", { svg: { as: "sheet" } })).names, ["star"]);
  assert.deepEqual((await usedBy('"icon is-star"', { selector: ({ name }) => `.icon.is-${name}` })).names, ["star"]);
});

test("an odd name is found however its language escapes it, in any encoding", async () => {
  const names = ["it's", "a+b", "café", "my icon", "图标", "a&b", "$pac", "spare"];
  const text = String.raw`'ui/it\'s' .ui-a\+b #ui-caf%C3%A9 "ui/my icon" ui-图标 "ui/a&amp;b" ui/$pac`;
  for (const data of [
    text,
    Buffer.from(`\ufeff${text}`, "utf16le"),
    Buffer.concat([Buffer.from([0xe9, 32]), Buffer.from(text)]),
  ])
    assert.deepEqual((await usedBy(data, {}, names)).names, names.slice(0, -1).toSorted());
});

test("a name that is put together keeps every source that fits, with a note, unless `keep` names some of them", async () => {
  for (const text of [
    "`ui/arrow-${way}`",
    '"ui/arrow-" + way',
    'class="ui-arrow-{{ way }}"',
    'class="ui-arrow-{% if up %}up{% else %}down{% endif %}"',
    ".ui-arrow-#{$way}",
    "'ui-arrow-' . $way",
    'const START = "ui/arrow-";',
    "`${set}/arrow-${way}`",
  ]) {
    const all = await usedBy(`"ui/star"\n\n${text}`, {}, NAMES, COMPONENT);
    assert.deepEqual([all.names, all.warnings], [["arrow-down", "arrow-up", "star"], []], text);
    has(all.notes.join(), "src/app.js:3:", "at run time", "2 sources", 'keep: ["arrow-down"]');
    const narrowed = await usedBy(text, { keep: ["arrow-up"] }, NAMES, COMPONENT);
    assert.deepEqual([narrowed.names, narrowed.warnings, narrowed.notes], [["arrow-up"], [], []], text);
  }
});

test("every fixed part of such a name counts", async () => {
  for (const [text, names] of [
    ["`ui/${name}-off`", ["heart-off"]],
    ['"ui/" + names[at] + "-up"', ["arrow-up"]],
    ["`ui/a${b}-${c}n`", ["arrow-down"]],
    ["`ui-heart${on ? '' : '-off'}`", ["heart", "heart-off"]],
    ["`${set}/star`", ["star"]],
    ['<Icon name="{set}/star" />', ["star"]],
    ['const name = `${set}/${id}`; use("ui", "star")', ["star"]],
    ['"ui/star", { name: `${owner}/${repo}` }, [class^="ui-"], import(`ui/${page}.tsx`)', ["star"]],
    ['<Icon name={set + "/" + id} />', NAMES.toSorted()],
    ['"#ui-" + name', NAMES.toSorted()],
    ["<Icon name={`${set}/${name}`} />", NAMES.toSorted()],
    ['"ui/star", `${api}/${path}`, `${id}-heart`', ["star"]],
  ])
    assert.deepEqual((await usedBy(text, {}, NAMES, COMPONENT)).names, names, text);
  has((await usedBy("`ui/${name}`", { keep: ["star"] })).notes.join(), "src/app.js:1:", "Check that `keep`");
});

test("a name that is no source gets a warning with its file and line", async () => {
  has(
    (await usedBy('\n<Icon name="ui/haert" />')).warnings.join(),
    'src/app.js:2: "ui/haert"',
    'Did you mean "ui/heart"?',
  );
  assert.deepEqual((await usedBy('import x from "ui/button"; `ui-heart${on}`; "ui/logo.png"')).warnings, []);
});

test("with no `components`, a bare name in quotes counts too", async () => {
  for (const [text, names] of [
    ['{ meta: { icon: "heart" } }, star', ["heart"]],
    [
      `<p>It's</p> <svg-icon icon-class='heart-off' :name="on ? 'star' : 'arrow-up'"/>`,
      ["arrow-up", "heart-off", "star"],
    ],
    ['"svg:heart", "star|svg", "a heart"', ["heart", "star"]],
    ["- title: Home\n  icon: star", ["star"]],
    ['"{\\"icon\\":\\"star\\"}"', ["star"]],
    ["<%= icon(:star) %> <x-icon-heart/> <svg-icon name=ok>", ["heart", "ok", "ok~hover", "star"]],
    ['["arrow", "up"].join("-")', ["arrow-up"]],
    ["`arrow-${way}`, `${name}-off`", ["arrow-down", "arrow-up", "heart-off"]],
  ]) {
    assert.deepEqual((await usedBy(text)).names, names, text);
    assert.deepEqual((await usedBy(text, {}, NAMES, COMPONENT)).names, [], text);
  }
  has((await usedBy('"star", `#${prefix}-${name}`')).notes.join(), "no fixed part", "`keep`");
});

test("the names of an Iconify set are too common to count bare", async () => {
  const set = {
    prefix: "toy",
    icons: { home: { body: '<path d="M0 0h9v9z"/>' }, user: { body: '<path d="M0 0h5v9z"/>' } },
  };
  const here = project({
    "node_modules/@iconify-json/toy/icons.json": JSON.stringify(set),
    "src/a.js": '"ui/home", "user"',
  });
  await here.bond({ sprites: [sprite("iconify:toy/* => out/ui.svg", { usedIn: ["src/**"] })] });
  assert.deepEqual(built(here), ["home"]);
});

test("code that lists the sources keeps all that it lists, with a note", async () => {
  const all = NAMES.toSorted();
  for (const [text, names] of [
    ['import.meta.glob("../icons/*.svg", { eager: true })', all],
    ["import.meta.glob<string>(['@/icons/arrow-*', '!**/*-up.svg'])", ["arrow-down"]],
    ['import.meta.glob("/icons/**/heart*.svg")', ["heart", "heart-off"]],
    [String.raw`require.context("../icons", false, /\.svg$/)`, all],
    [String.raw`require.context("@/icons/", true, /^\.\/star/)`, ["star"]],
    ["Object.keys(sprites.ui.sources)", all],
    ["Object.values(sprites).flatMap((one) => Object.keys(one.sources))", all],
  ]) {
    const { names: found, notes } = await usedBy(text, {}, NAMES, COMPONENT);
    assert.deepEqual(found, names, text);
    has(notes.join(), "src/app.js:1: the sources are listed");
  }
  const others = String.raw`import.meta.glob("./*.vue"); require.context("..", true, /\.vue$/)`;
  assert.deepEqual((await usedBy(others)).names, []);
});

test("a library that exports the component keeps every icon, and an application's barrel file does not", async () => {
  for (const [files, kept] of [
    [{ "package.json": '{ "exports": "./dist/index.js" }' }, NAMES.length],
    [{ "vite.config.ts": "export default { build: { lib: { entry } } }" }, NAMES.length],
    [{ "package.json": '{ "main": "index.js" }' }, 1],
  ]) {
    const here = project({ ...icons(), ...files, "src/index.ts": 'export { Icon } from "./Icon"; "ui/star"' });
    await here.bond(config({}, COMPONENT));
    assert.equal(built(here).length, kept);
  }
});

test("a sprite that is left empty, or nearly so, gets a warning that says what was searched for", async () => {
  const many = Array.from({ length: 30 }, (_, at) => `n${at}`);
  has(
    (await usedBy("nothing")).warnings.join(),
    'keeps no source of "ui"',
    "1 file",
    '"ui/arrow-down" or "ui-arrow-down", or "arrow-down" in quotes',
  );
  has((await usedBy('"ui/n7"', {}, many)).warnings.join(), "only 1 of the 30 sources");
  assert.deepEqual((await usedBy('"ui/n7"', { keep: ["n8"] }, many)).warnings, []);
});

test("a file with a NUL, or a copy of a file of ours, is searched", async () => {
  const header = "// Generated by Polymer. Changes to this file are overwritten.\n";
  for (const data of ['\0"ui/star"', Buffer.from('"ui/star"', "utf16le"), `${header}"ui/star"`])
    assert.deepEqual((await usedBy(data)).names, ["star"]);
});

test("`polymer why` says why each source is kept or dropped, and writes nothing", async () => {
  const here = project({
    ...icons(),
    "src/app.js": '\n"ui/ok", `ui/arrow-${way}`',
    "sprites.config.ts": configFile('{ usedIn: "src", keep: "star", sprites: [sprite("icons/* => out/ui.svg")] }'),
  });
  has(
    (await here.cli("why")).stdout,
    /^kept +ui\/ok +src\/app.js:2 has "ui\/ok"$/m,
    /^kept +ui\/ok~hover +it is a state of "ok"$/m,
    /^kept +ui\/star +`keep` lists it$/m,
    /^kept +ui\/arrow-up +at src\/app.js:2, a name like "ui\/arrow-\*" is put together at run time$/m,
    /^dropped +ui\/heart +no file of `usedIn` has "ui\/heart" or "ui-heart", or "heart" in quotes$/m,
  );
  const { stdout } = await here.cli("why", "star", "--json");
  assert.deepEqual(JSON.parse(stdout), [{ sprite: "ui", source: "star", isKept: true, reason: "`keep` lists it" }]);
  has((await here.cli("why", "stra")).stderr, 'Did you mean "star"?');
  assert.ok(!here.has("out"));
});

test("a folder that one rule builds is not reported as skipped by another", async () => {
  const here = project({ "art/ui/a.svg": square(RED), "art/photos/a.png": png(4, 4), "art/none/a.txt": "" });
  const { notes } = await here.bond({
    sprites: [sprite("art/:name/*.svg => out/:name.svg"), sprite("art/:name/*.png => out/:name.png")],
  });
  assert.deepEqual([...new Set(notes.map((note) => note.split(":")[0]))], ['Skipped "none"']);
});

test("our own outputs never count as a use, with a cache or without", async () => {
  const here = project({
    ...icons(),
    "art/a.png": png(2, 2),
    "art/b.png": png(2, 2),
    "src/app.js": '"ui/star", "a"',
    "t.hbs": "{{#each sprites}}ui-{{name}} {{/each}}",
  });
  const all = (usedIn) => ({
    css: "src/s.css",
    types: "src/s.ts",
    json: "src/s.json",
    preview: "src/s.html",
    components: "src/Icon.tsx",
    usedIn,
    sprites: [
      sprite("icons/* => src/ui.svg"),
      sprite("icons/* => src/flat.png", {
        prefix: "flat",
        keep: "ok",
        stylesheets: [{ path: "src/:name.txt", template: "t.hbs" }],
      }),
      atlas("art/* => src/game.png", { alternates: ["webp"], densities: [1, 2] }),
      mapSprite("art/* => src/map.png"),
    ],
  });
  await here.bond(all(false));
  here.remove(".polymer-cache");
  const { sprites } = await here.bond(all(["src"]));
  assert.deepEqual(
    sprites.map(({ sources }) => sources),
    [1, 2, 1, 1],
  );
  assert.deepEqual((await here.bond(all(["src"]))).written, []);
});

test("with nothing in use yet the types still offer every name", async () => {
  const here = project({ ...icons(), "src/app.js": "" });
  const { warnings } = await here.bond(
    config({ overrides: { star: { size: 8 } } }, { types: "types.ts", components: "Icon.tsx", sass: "s.scss" }),
  );
  has(warnings.join(), 'keeps no source of "ui"');
  has(here.text("types.ts"), '| "heart-off"');
  has(here.text("Icon.tsx"), '| "ui/heart-off"');
  assert.ok(here.has("s.scss"));
});

test("an atlas and a map go by their own names, and an animation brings its frames", async () => {
  const here = project({
    ...Object.fromEntries(
      ["hero/walk_1", "hero/walk_2", "hero/idle", "poi/cafe", "poi/bar"].map((name) => [`art/${name}.png`, png(4, 4)]),
    ),
    "art/coin.gif": await animated([framed(4, 4, 1), framed(4, 4, 2)], [50, 50]),
    "game.js": 'animations["hero/walk"]; textures[`coin_${at}`]; `poi/b${kind}`',
    "style.json": '{ "layers": [{ "icon-image": "poi/cafe" }] }',
  });
  await here.bond({
    sprites: [
      atlas("art/** => out/game.png", { usedIn: "game.js" }),
      mapSprite("art/**/*.png => out/map.png", { usedIn: ["style.json"] }),
    ],
  });
  assert.deepEqual(
    [built(here, "game"), built(here, "map")],
    [["coin_01", "coin_02", "hero/walk_1", "hero/walk_2", "poi/bar"], ["poi/cafe"]],
  );
});

test("a game's frames are found however their names are joined", async () => {
  const names = ["redGem", "p1_walk", "h1", "hero-idle", "hill"];
  const here = project({
    ...Object.fromEntries(names.map((name) => [`art/${name}.png`, png(4, 4)])),
    "game.js": '[`${colour}Gem`, `p${player}_walk`, `h${level}`, `${who}-${state}`, "hero", "idle"]',
  });
  const rule = () => ({ sprites: [atlas("art => out/ui.png", { usedIn: "game.js" })] });
  await here.bond(rule());
  assert.deepEqual(built(here), names.slice(0, -1).toSorted());
  await here.write({ "game.js": "texture.getFrameNames()" }).bond(rule());
  assert.deepEqual(built(here), names.toSorted());
});

test("a slip in `usedIn` or `keep` is said", async () => {
  const here = project({ ...icons(), "src/app.js": '"ui/star"', "src/app.test.js": '"ui/heart"' });
  await refuses(here.bond(config({ usedIn: ["scr/**"] })), '"scr/**" matches no file');
  await refuses(here.bond(config({ keep: ["stra"] })), '`keep` names "stra"', '"star"');
  has(
    (await here.bond(config({ usedIn: ["src", "pages/**", "!**/*.test.js"] }))).warnings.join(),
    '"pages/**" matches no file',
  );
  assert.deepEqual(built(here), ["star"]);
});

test("a name that has just been typed is built, by the next build and in watch mode", async () => {
  const here = project({ ...icons(), "src/app.js": '"ui/star"' });
  await here.bond(config());
  await here.bond(config());
  await here.write({ "src/app.js": '"ui/heart"' }).bond(config());
  assert.deepEqual(built(here), ["heart"]);
  const watching = await watch({ cwd: here.root, config: config({}, { sass: false, json: "out/sprites.json" }) });
  try {
    here.write({ "src/new/page.vue": "ui-star" });
    await eventually(() => built(here).join() === "heart,star");
    here.remove("src/app.js");
    await eventually(() => built(here).join() === "star");
  } finally {
    await watching.close();
  }
});

test("an icon that holds its own name is no use of it", async () => {
  const own = (name) => [`src/icons/${name}.svg`, square(RED).replace("<svg", `<svg class="ui-${name}"`)];
  const here = project({ ...Object.fromEntries(["heart", "star"].map(own)), "src/app.js": '"ui/heart"' });
  await here.bond({ sprites: [sprite("src/icons/* => out/ui.svg", { usedIn: ["src/**"] })] });
  assert.deepEqual(built(here), ["heart"]);
});

test("an animation that keeps its separator can be used by that name", async () => {
  const frames = ["walk/1", "walk/2", "walk_1", "walk_2"].map((name) => [`art/${name}.png`, png(4, 4)]);
  const here = project({ ...Object.fromEntries(frames), "src/app.js": 'play("walk_")' });
  await here.bond({ sprites: [atlas("art/** => out/ui.png", { usedIn: ["src/**"] })] });
  assert.deepEqual(built(here), ["walk_1", "walk_2"]);
});

test("a state that is kept brings its source, and that source's other states", async () => {
  const { names } = await usedBy("", { keep: ["ok~hover"] }, ["ok", "ok~hover", "ok~focus", "star", "star~hover"]);
  assert.deepEqual(names, ["ok", "ok~focus", "ok~hover"]);
});

test.run();
