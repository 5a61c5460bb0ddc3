import { renameSync, rmSync, symlinkSync } from "node:fs";
import { sprite, watch } from "polymer-sprites";
import { assert, has, linkTest, refuses, test } from "../support/harness.js";
import { decode, RED, square } from "../support/images.js";
import { configFile, eventually, project } from "../support/project.js";

const CORNER = '<path d="M2 1h2v2H2z" fill="red"/>';
const SET = {
  "node_modules/@iconify-json/toy/icons.json": JSON.stringify({
    left: 2,
    top: 1,
    width: 8,
    icons: { corner: { body: CORNER, height: 4 }, old: { body: CORNER, hidden: true }, broken: { body: "<g" } },
    aliases: {
      mirrored: { parent: "corner", hFlip: true },
      turned: { parent: "corner", rotate: 1 },
      both: { parent: "mirrored", rotate: 1 },
      again: { parent: "both", rotate: 3, hFlip: true, vFlip: true, width: 6 },
    },
  }),
  "node_modules/@iconify-json/toy/info.json": JSON.stringify({
    name: "Toy --> Icons",
    author: { name: "Ünï" },
    license: { title: "MIT" },
  }),
};
const SOUND = ["iconify:toy/*", "!iconify:toy/broken"];
const built = (here) => Object.keys(here.manifest("ui").sources);

test("aliases take their parents' flips, turns and sizes, and a hidden icon is built only by name", async () => {
  const here = project(SET);
  await here.bond({ sprites: [sprite(SOUND, "out/ui.png")] });
  const sheet = await decode(here.path("out/ui.png"));
  const corners = Object.entries(here.manifest("ui").sources).map(([name, { x, y, width, height }]) => {
    const points = {
      "top left": [0, 0],
      "top right": [width - 1, 0],
      "bottom left": [0, height - 1],
      "bottom right": [width - 1, height - 1],
    };
    return `${name} ${width}×${height} ${Object.keys(points).filter((key) => sheet.at(x + points[key][0], y + points[key][1])[3] > 0)}`;
  });
  assert.deepEqual(corners, [
    "corner 8×4 top left",
    "mirrored 8×4 top right",
    "turned 4×8 top right",
    "both 4×8 bottom right",
    "again 6×4 bottom left",
  ]);
  await here.bond({ sprites: [sprite("iconify:toy/{old,corner} => out/ui.svg")] });
  assert.deepEqual(built(here), ["corner", "old"]);
});

test("a set's licence is noted once, in a sheet of any format", async () => {
  const here = project(SET);
  for (const format of ["svg", "png", "webp", "jpg", "avif"]) {
    await here.bond({ sprites: [sprite(SOUND, `out/ui.${format}`)] });
    assert.equal(here.text(`out/ui.${format}`).split("by Ünï. Licence: MIT").length, 2, format);
    if (format !== "svg") assert.equal((await decode(here.path(`out/ui.${format}`))).width, 8);
  }
});

test("only the icons in use are read, and a name may be in two places until it is used", async () => {
  const here = project({ ...SET, "icons/turned.svg": square(RED), "app.js": '"ui/corner", "ui/old"' });
  const config = { types: "t.ts", sprites: [sprite(["icons/*", "iconify:toy"], "out/ui.svg", { usedIn: "app.js" })] };
  await here.bond(config);
  assert.deepEqual(built(here), ["corner", "old"]);
  has(here.text("t.ts"), '| "broken"');
  await refuses(
    here.write({ "app.js": '"ui/turned"' }).bond(config),
    "icons/turned.svg and iconify:toy/turned",
    '"!iconify:toy/turned"',
  );
  await refuses(here.write({ "app.js": '"ui/broken"' }).bond(config), "iconify:toy/broken");
});

test("a missing set, icon or slash says what to do, and a watcher sees the set come", async () => {
  const here = project(SET);
  const build = (pattern) => here.bond({ sprites: [sprite(pattern, "out/ui.svg")] });
  await refuses(build("iconify:lucide/*"), "npm install --save-dev @iconify-json/lucide");
  await refuses(build("iconify:toy/{corner,turnd}"), '"turnd"', 'Did you mean "turned"?');
  await refuses(build("iconify:toy/x*"), "matches no icon");
  await refuses(build("iconify:toy:corner"), "iconify:<set>/<pattern>");
  await refuses(
    here.write({ "node_modules/@iconify-json/toy/icons.json": "{" }).bond({ sprites: [sprite(SOUND, "a.svg")] }),
    "icons.json",
    "Install @iconify-json/toy again",
  );

  const empty = project();
  const watching = await watch({ cwd: empty.root, config: { sprites: [sprite(SOUND, "ui.svg")] }, onError() {} });
  empty.write(SET);
  await eventually(() => empty.has("ui.svg")).finally(watching.close);
});

test("a set's own package is noticed when it is installed beside the package of all sets", async () => {
  const toy = (icons) => JSON.stringify({ info: { license: { title: "MIT" } }, icons });
  const here = project({
    "sprites.config.ts": configFile('{ sass: false, sprites: [sprite("iconify:toy/* => out/ui.svg")] }'),
    "node_modules/@iconify/json/json/toy.json": toy({ a: { body: CORNER } }),
  });
  for (let run = 0; run < 3; run++) await here.cli("bond");
  here.write({ "node_modules/@iconify-json/toy/icons.json": toy({ a: { body: CORNER }, b: { body: CORNER } }) });
  has((await here.cli("bond")).stdout, /^built +ui +2 sources/);
});

const SET_FOLDER = "node_modules/@iconify-json/toy";
const versionOf = (folder, icon) => ({
  [`${folder}/icons.json`]: JSON.stringify({
    info: { license: { title: "MIT" } },
    icons: { [icon]: { body: CORNER } },
  }),
});
/** Each installs a version of the set that has this one icon. */
const INSTALLERS = {
  "npm, which moves the old folder aside": (here, icon) => {
    if (here.has(SET_FOLDER)) renameSync(here.path(SET_FOLDER), here.path(`node_modules/@iconify-json/.toy-${icon}`));
    here.write(versionOf(SET_FOLDER, icon));
  },
  "a new node_modules": (here, icon) => {
    if (here.has("node_modules")) renameSync(here.path("node_modules"), here.path(`old-${icon}`));
    here.write(versionOf(SET_FOLDER, icon));
  },
  "pnpm, which moves a link": (here, icon) => {
    here.write({ ...versionOf(`store/${icon}`, icon), "node_modules/@iconify-json/keep": "" });
    rmSync(here.path(SET_FOLDER), { force: true });
    symlinkSync(here.path(`store/${icon}`), here.path(SET_FOLDER), "junction");
  },
};

linkTest("a watcher follows a set through its upgrades", async () => {
  const follows = async ([how, install]) => {
    const here = project();
    install(here, "first");
    const config = { sass: false, sprites: [sprite("iconify:toy/* => ui.svg")] };
    const watching = await watch({ cwd: here.root, config, onError() {} });
    try {
      for (const icon of ["second", "third"]) {
        install(here, icon);
        await eventually(() => here.text("ui.svg").includes(icon), `an upgrade by ${how}`);
      }
    } finally {
      await watching.close();
    }
  };
  await Promise.all(Object.entries(INSTALLERS).map(follows));
});

test.run();
