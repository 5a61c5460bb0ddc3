import { sprite, watch } from "polymer-sprites";
import { assert, has, test } from "../support/harness.js";
import { BLUE, decode, GREEN, RED, square } from "../support/images.js";
import { eventually, project } from "../support/project.js";

/** Each makes a config that closes over `state`, and says what its output shows of that. */
const CLOSURES = {
  provide: (state) => ({
    plugins: [{ name: "mine", provide: () => [{ name: "a.svg", data: square([state.level, 0, 0]) }] }],
    sprites: [sprite("mine:* => out/file.svg")],
  }),
  decode: (state) => {
    const read = () => [{ width: 1, height: 1, pixels: Uint8Array.of(state.level, 0, 0, 255) }];
    const plugins = [{ name: "mine", decode: { extensions: [".svg"], read } }];
    return { plugins, sprites: [sprite("art/* => out/file.png")] };
  },
  emit: (state) => ({
    plugins: [{ name: "mine", emit: () => [{ path: "out/file.txt", data: `${state.level}` }] }],
    sprites: [],
  }),
  "a method of a plugin's class": (state) => {
    class Mine {
      name = "mine";
      emit() {
        return [{ path: "out/file.txt", data: `${state.level}` }];
      }
    }
    return { plugins: [new Mine()], sprites: [] };
  },
  "an SVGO plugin": (state) => {
    const fn = () => ({ element: { enter: ({ attributes }) => void (attributes["data-level"] = `${state.level}`) } });
    return { sprites: [sprite("art/* => out/file.svg", { svg: { svgo: { plugins: [{ name: "mark", fn }] } } })] };
  },
};

for (const [what, configFor] of Object.entries(CLOSURES)) {
  test(`a value that ${what} closes over fails the check until it is built`, async () => {
    const here = project({ "art/a.svg": square(RED) });
    const state = { level: 100 };
    const config = configFor(state);
    await here.bond(config);
    // Only files that have stood for a moment let a build be skipped.
    await new Promise((resolve) => setTimeout(resolve, 50));
    await here.bond(config);
    assert.deepEqual((await here.bond(config, { check: true })).stale, []);

    state.level = 200;
    has((await here.bond(config, { check: true })).stale.join(), "out/file.");
    has((await here.bond(config)).written.join(), "out/file.");
    assert.deepEqual((await here.bond(config, { check: true })).stale, []);
  });
}

test("a sheet is not made again while a plugin's images stay the same", async () => {
  const here = project({ "art/a.svg": square(RED) });
  for (const config of [CLOSURES.provide({ level: 1 }), CLOSURES.decode({ level: 1 })]) {
    await here.bond(config);
    assert.equal((await here.bond(config)).sprites[0].status, "unchanged");
  }
});

const pluginText = (prefix) => `export const mine = {
  name: "mine",
  async provide(_pattern, { list, read }) {
    const paths = await list("brand/*.txt");
    return Promise.all(paths.map(async (path) => ({ name: "${prefix}" + path[6], data: await read(path) })));
  },
  decode: { extensions: [".pic"], read: (bytes) => [{ width: 1, height: 1, pixels: bytes }] },
};`;

for (const file of ["mine.ts", "mine.mjs", "mine.js"]) {
  test(`watch mode follows what a plugin lists, reads and decodes, and its code in ${file}`, async () => {
    const here = project({
      "package.json": '{ "type": "module" }',
      [file]: pluginText("old-"),
      "brand/a.txt": square(RED),
      "art/p.pic": Buffer.from([...RED, 255]),
      "sprites.config.ts": `import { sprite } from "polymer-sprites";\nimport { mine } from "./${file}";
export default { sass: false, plugins: [mine], sprites: [sprite("mine:* => out/s.svg"), sprite("art/* => out/p.png")] };`,
    });
    const errors = [];
    const watching = await watch({ cwd: here.root, onError: (error) => errors.push(error) });
    const shows = (text) =>
      eventually(
        () => here.text("out/s.svg").includes(text),
        () => `${text} ${errors}`,
      );
    try {
      here.write({ "brand/a.txt": square(GREEN) });
      await shows(Buffer.from(GREEN).toString("hex"));
      here.write({ "brand/b.txt": square(RED) });
      await shows("s-old-b");
      here.write({ "art/p.pic": Buffer.from([...BLUE, 255]) });
      await eventually(async () => (await decode(here.bytes("out/p.png"))).at(0, 0)[2] === BLUE[2]);
      here.write({ [file]: pluginText("new-") });
      await shows("s-new-b");
    } finally {
      await watching.close();
    }
  });
}

test("a config's JavaScript modules may be CommonJS, await, import each other, and know where they are", async () => {
  const here = project({
    "a.mjs": `import { basename } from "node:path";\nimport { fileURLToPath } from "node:url";\nimport { b } from "./b.mjs";
export const own = basename(fileURLToPath(import.meta.url));\nexport default await Promise.resolve(b);`,
    "b.mjs": 'import * as a from "./a.mjs";\nimport c, { d } from "./c.cjs";\nexport const b = () => a.own + c.d + d;',
    "c.cjs": 'exports.d = require("./d.json").d;',
    "d.json": '{ "d": "!" }',
    "sprites.config.mjs": `import text from "./a.mjs";
export default { sprites: [], plugins: [{ name: "mine", emit: () => [{ path: "out.txt", data: text() }] }] };`,
  });
  await here.bond();
  assert.equal(here.text("out.txt"), "a.mjs!!");
  await here.write({ "d.json": '{ "d": "?" }' }).bond();
  assert.equal(here.text("out.txt"), "a.mjs??");
});

test.run();
