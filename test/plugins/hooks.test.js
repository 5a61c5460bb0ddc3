import { atlas, definePlugin, sprite } from "polymer-sprites";
import { assert, has, refuses, test } from "../support/harness.js";
import { BLUE, decode, GREEN, png, RED, square } from "../support/images.js";
import { project } from "../support/project.js";

const frame = (colour, more) => ({ width: 2, height: 1, pixels: Uint8Array.of(...colour, 255, 9, 9, 9, 0), ...more });
/** A file of this type has three bytes for each frame: its colour. */
const PIC = definePlugin({
  name: "pic",
  decode: {
    extensions: [".PIC"],
    read: async (bytes) =>
      Array.from({ length: bytes.length / 3 }, (_, at) =>
        frame(bytes.subarray(at * 3, at * 3 + 3), { duration: 50 + at }),
      ),
  },
});
const mine = (hooks) => [definePlugin({ name: "mine", ...hooks })];
const colourAt = async (here, sheet, { x, y }) => (await decode(here.bytes(sheet))).at(x, y).slice(0, 3);

test("provided files are named as files are, and ! leaves some out", async () => {
  const patterns = [];
  const provide = (pattern) => {
    patterns.push(pattern);
    return [
      { name: "a.png", data: png(4, 4) },
      { name: "a@2x.png", data: png(8, 8, BLUE) },
      { name: "v1.2", data: square(GREEN) },
      { name: "b.pic", data: Buffer.from(RED) },
      { name: "old-c.png", data: png(4, 4) },
    ];
  };
  const here = project();
  await here.bond({
    plugins: [...mine({ provide }), PIC],
    sprites: [sprite(["mine:all", "!mine:old-*"], "out/s.png")],
  });
  const { sources } = here.manifest("s");
  assert.deepEqual(patterns, ["mine:all"]);
  assert.deepEqual(Object.keys(sources), ["a", "v1.2", "b"]);
  assert.deepEqual(await colourAt(here, "out/s@2x.png", sources.a), BLUE);
  assert.deepEqual(await colourAt(here, "out/s.png", sources["v1.2"]), GREEN);
  assert.deepEqual(await colourAt(here, "out/s.png", sources.b), RED);
});

test("decoded frames are an animation in an atlas, and the first is used in a sheet", async () => {
  const here = project({ "art/fire.pic": Buffer.from([...RED, ...BLUE]), "art/rock.png": png(4, 4), "art/a.txt": "" });
  const { warnings } = await here.bond({
    plugins: [PIC],
    preview: "out/p.html",
    sprites: [atlas("art => out/a.png"), sprite("art/* => out/s.png")],
  });
  const { animations, durations, sources } = here.manifest("a");
  assert.deepEqual([animations, durations], [{ fire: ["fire_01", "fire_02"] }, { fire: [50, 51] }]);
  assert.deepEqual(await colourAt(here, "out/a.png", sources.fire_02), BLUE);
  assert.deepEqual(await colourAt(here, "out/s.png", here.manifest("s").sources.fire), RED);
  assert.deepEqual(warnings, ["art/fire.pic is animated; its first frame is used."]);
});

test("emit gets the manifest's sprites and the new sheets, cannot change them, and is cleaned up after", async () => {
  const here = project({ "art/a.png": png(4, 4) });
  const emit = async (sprites, { read, list, warn }) => {
    const files = [
      { path: "out/copy.json", data: JSON.stringify(sprites) },
      { path: ".\\out\\copy.bin", data: Buffer.from(await read("out/s.png")) },
    ];
    warn(`saw ${await list("{art,out}/*.png")}`);
    sprites.s.sources.a.x = 99;
    (await read("out/s.png")).fill(0);
    return files;
  };
  const second = { name: "second", emit: (sprites) => [{ path: "x.txt", data: String(sprites.s.sources.a.x) }] };
  const sprites = [sprite("art/* => out/s.png")];
  await here.bond({ plugins: [...mine({ emit }), second], sprites });
  assert.deepEqual(here.json("out/copy.json"), here.json("out/sprites.json").sprites);
  assert.deepEqual(here.bytes("out/copy.bin"), here.bytes("out/s.png"));
  assert.equal(here.text("x.txt"), "0");

  const again = await here.bond({ plugins: [...mine({ emit }), second], sprites });
  assert.deepEqual([again.written, again.warnings], [[], ['Plugin "mine": saw art/a.png']]);
  assert.deepEqual((await here.bond({ sprites })).removed, ["out/copy.json", "out/copy.bin", "x.txt"]);
});

const fail = () => {
  throw new Error("no luck");
};
const reading = (read) => ({ decode: { extensions: [".png"], read } });
const writing = (path) => ({ emit: () => [{ path, data: "some new text here" }] });
const A = { name: "a.png", data: png(2, 2) };

for (const [what, hooks, ...words] of [
  ["provide throws", { provide: fail }, "`provide`", "mine:*", "no luck"],
  ["provide reads a missing file", { provide: (_, { read }) => read("gone.svg") }, "gone.svg", "does not exist"],
  ["provide returns nothing", { provide() {} }, "returned undefined", "Return a list"],
  ["provide returns no files", { provide: () => [] }, "no files"],
  ["provide returns a file with no data", { provide: () => [{ name: "a" }] }, "`data`"],
  ["provide returns one name twice", { provide: () => [A, A] }, 'two files named "a.png"'],
  ["decode throws", reading(async () => fail()), "`decode`", "art/a.png", "no luck"],
  ["decode returns too few pixels", reading(() => [frame(RED, { height: 3 })]), "24 bytes"],
  ["decode returns no size", reading(() => [null]), "`width`"],
  ["decode returns no image", reading(() => []), "no image"],
  ["decode times only some frames", reading(() => [frame(RED, { duration: 9 }), frame(RED)]), "`duration`"],
  ["emit throws", { emit: fail }, "`emit`", /no luck \(at .*hooks.test.js:\d+\)/],
  ["emit returns an object for data", { emit: () => [{ path: "a.json", data: {} }] }, "`data`"],
  ["emit writes outside the project", writing("../outside.txt"), "../outside.txt"],
  ["emit writes the project's folder", writing("."), '"."'],
  ["emit writes into .git", writing(".git/config"), ".git/config"],
  ["emit writes into the cache", writing(".polymer-cache/a.json"), "kept for other files"],
  ["emit writes over a source", writing("art/a.png"), "this build reads"],
  ["emit writes over a sheet", writing("out/s.png"), "Two outputs"],
  ["emit writes over a file of few words", writing("package.json"), "Polymer did not write it"],
  ["provide returns no image", { provide: () => [{ name: "a.svg", data: "<" }] }, "no image"],
  ["emit writes over the user's file", writing("notes.txt"), "Polymer did not write it"],
]) {
  test(`where ${what}, the error names the plugin and nothing changes`, async () => {
    const here = project({
      "art/a.png": png(4, 4),
      "package.json": '{ "type": "module" }',
      "notes.txt": "Buy milk, eggs, flour, butter and sugar.",
    });
    const sprites = [sprite("art/* => out/s.png")];
    await here.bond({ sprites });
    const before = here.write({ "art/a.png": png(4, 4, BLUE) }).contents("..");
    const provided = hooks.provide ? [sprite("mine:* => out/m.png")] : [];
    await refuses(here.bond({ plugins: mine(hooks), sprites: [...sprites, ...provided] }), 'Plugin "mine"', ...words);
    assert.deepEqual(here.contents(".."), before);
  });
}

test("a malformed plugin, and two that clash, are refused", async () => {
  const build = (plugins) => project().bond({ plugins, sprites: [] });
  await refuses(build(mine({ emits() {} })), "plugins[0].emits", 'Did you mean "emit"');
  await refuses(build([() => PIC]), "call it");
  await refuses(project().bond({ sprites: [sprite("mine:* => a.png")] }), 'is named "mine"');
  await refuses(build([{ name: "My Plugin" }]), "plugins[0].name", "lower-case");
  await refuses(build(mine({ decode: { extensions: ["pic"], read() {} } })), '[".pic"]');
  await refuses(build([PIC, ...mine({ decode: PIC.decode })]), '"pic" and "mine" both decode .pic');
});

test("a hook that never settles fails the command", async () => {
  const config = 'export default { sprites: [], plugins: [{ name: "mine", emit: () => new Promise(() => {}) }] };';
  const { code, stderr } = await project({ "sprites.config.ts": config }).cli("bond");
  assert.equal(code, 1);
  has(stderr, "never settled", "plugins");
});

test.run();
