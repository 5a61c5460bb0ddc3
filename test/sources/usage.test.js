import { atlas, mapSprite, sprite, watch } from "polymer-sprites";
import { animated, framed } from "../support/frames.js";
import { assert, has, refuses, test } from "../support/harness.js";
import { png, RED, square } from "../support/images.js";
import { eventually, project } from "../support/project.js";

const NAMES = ["heart", "heart-off", "star", "arrow-up", "arrow-down", "ok", "ok~hover"];
const icons = (names = NAMES) => Object.fromEntries(names.map((name) => [`icons/${name}.svg`, square(RED)]));
const config = (options = {}, top = {}) => ({
  sprites: [sprite("icons/* => out/ui.svg", { usedIn: ["src/**"], ...options })],
  ...top,
});
const built = (here, name = "ui") => Object.keys(here.manifest(name)?.sources ?? {}).toSorted();

async function usedBy(text, options, names) {
  const here = project({ ...icons(names), "src/app.js": text });
  return { ...(await here.bond(config(options))), names: built(here) };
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
    assert.deepEqual([found, warnings], [names, []], text);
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

test("a name that is put together, or unknown, gets a warning with its file and line", async () => {
  for (const text of [
    "`ui/arrow-${way}`",
    '"ui/arrow-" + way',
    'class="ui-arrow-{{ way }}"',
    ".ui-arrow-#{$way}",
    "'ui-arrow-' . $way",
  ]) {
    has((await usedBy(`"ui/star"\n\n${text}`)).warnings.join(), "src/app.js:3:", "at run time", 'keep: ["arrow-*"]');
    const kept = await usedBy(text, { keep: ["arrow-*"] });
    assert.deepEqual([kept.names, kept.warnings, kept.notes], [["arrow-down", "arrow-up"], [], []]);
  }
  const eyes = project({
    "icons/eye.svg": square(RED),
    "icons/eye-off.svg": square(RED),
    "src/a.js": "`ui/eye${off}`",
  });
  has((await eyes.bond(config())).warnings.join(), "at run time", 'keep: ["eye*"]');
  has((await usedBy("`ui/${name}`")).warnings.join(), "src/app.js:1:", "at run time");
  has((await usedBy("`ui/${name}`", { keep: ["star"] })).notes.join(), "src/app.js:1:", "Check that `keep`");
  has(
    (await usedBy('\n<Icon name="ui/haert" />')).warnings.join(),
    'src/app.js:2: "ui/haert"',
    'Did you mean "ui/heart"?',
  );
  assert.deepEqual((await usedBy('import x from "ui/button"; `ui-heart${on}`; "ui/logo.png"')).warnings, []);
});

test("our own outputs never count as a use, with a cache or without", async () => {
  const here = project({
    ...icons(),
    "art/a.png": png(2, 2),
    "art/b.png": png(2, 2),
    "src/app.js": '"ui/star", "a"',
    "src/t.hbs": "{{#each sprites}}ui-{{name}} {{/each}}",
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
        stylesheets: [{ path: "src/:name.txt", template: "src/t.hbs" }],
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
  const { notes } = await here.bond(
    config({ overrides: { star: { size: 8 } } }, { types: "types.ts", components: "Icon.tsx", sass: "s.scss" }),
  );
  has(notes.join(), 'Skipped "ui"', "name none of its sources");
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
    "game.js": 'animations["hero/walk"]; textures.coin_01; `poi/${kind}`',
    "style.json": '{ "layers": [{ "icon-image": "poi/cafe" },\n{ "icon-image": ["get", "maki"] }] }',
  });
  const { warnings } = await here.bond({
    sprites: [
      atlas("art/** => out/game.png", { usedIn: "game.js" }),
      mapSprite("art/**/*.png => out/map.png", { usedIn: ["style.json"] }),
    ],
  });
  assert.deepEqual(
    [built(here, "game"), built(here, "map")],
    [["coin_01", "coin_02", "hero/walk_1", "hero/walk_2"], ["poi/cafe"]],
  );
  has(warnings.join("\n"), /game.js:1: .*"poi\/…"/, /style.json:2: .*at run time/);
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
