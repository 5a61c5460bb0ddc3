import { existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { spriteSass } from "polymer-sprites/sass";
import { loadSass } from "./support/css.js";
import { assert, has, slow, test } from "./support/harness.js";
import { png, svg } from "./support/images.js";
import { installed, project, REPO, start } from "./support/project.js";

const PAGES = [
  "README.md",
  ...readdirSync(join(REPO, "docs"), { recursive: true })
    .filter((file) => file.endsWith(".md"))
    .map((file) => `docs/${file}`),
];
const read = (page) => readFileSync(join(REPO, page), "utf8");

/** A project with every folder that the examples speak of. */
function readersProject() {
  const pngs = [
    "sources/ui/heart",
    "sources/ui/star",
    "badges/new",
    "sprites/a",
    "images/icons/heart",
    "images/badges/new",
    "art/hero/walk_01",
    "art/hero/walk_02",
    "art/ui/panel",
  ].map((stem) => [`${stem}.png`, png(8, 8)]);
  const svgs = ["flags/fr", "icons/home", "svg/ui/up", "map/poi/cafe"].map((stem) => [
    `${stem}.svg`,
    svg('<path d="M0 0h9v9z"/>'),
  ]);
  const here = project({
    ...Object.fromEntries([...pngs, ...svgs]),
    "sprites2x/a.png": png(16, 16),
    "node_modules/@iconify-json/lucide/icons.json": JSON.stringify({
      icons: { heart: { body: "" }, star: { body: "" } },
    }),
    "index.html": "",
    "package.json": '{ "type": "module" }',
  });
  for (const [name, from] of [
    ["polymer-sprites", REPO],
    ["sass", installed("sass2")],
    ["vite", installed("vite")],
  ])
    symlinkSync(from, here.path(`node_modules/${name}`));
  return here;
}

async function succeeds(running) {
  const { code, stdout, stderr } = await running;
  assert.equal(code, 0, stdout + stderr);
}

async function runFile(here, file) {
  if (file === "sprites.config.ts" || file === ".polymer")
    return assert.ok(Object.values(await here.bond()).some((list) => list[0]?.status));
  if (file === "webpack.config.cjs") return succeeds(start(process.execPath, [file], here.root).done);
  if (file === "vite.config.ts")
    return succeeds(start(process.execPath, [installed("vite/bin/vite.js"), "build"], here.root).done);
  if (file.endsWith(".mjs")) return succeeds(start(process.execPath, [file], here.root).done);
  if (file.endsWith(".scss"))
    return has((await loadSass().compileAsync(here.path(file), spriteSass({ cwd: here.root }))).css, "background");
  // A source or a template: the config has to build with it.
  return here.has("sprites.config.ts") && here.bond();
}

for (const page of PAGES) {
  const steps = [...read(page).matchAll(/^```(\w+)\n([^]*?)^```/gm)].flatMap(([, language, code]) => {
    if (language === "sh")
      return [...code.matchAll(/^npx polymer ([^#\n]+)/gm)].map(
        ([, line]) =>
          (here) =>
            succeeds(here.cli(...line.trim().split(" "))),
      );
    const file = /^(?:\/\/|#|<!--|\{\{!) ([\w./-]*\.\w+)/.exec(code)?.[1];
    assert.ok(
      file || ["json", "text"].includes(language),
      `A ${language} block in ${page} does not start with its file's name.`,
    );
    return file ? (here) => runFile(here.write({ [file]: code }), file) : [];
  });
  if (steps.length === 0) continue;
  slow(test)(`the examples in ${page} run`, async () => {
    const here = readersProject();
    for (const step of steps) await step(here);
  });
}

test("every link leads somewhere, and the README lists every page", () => {
  const links = PAGES.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https:)([^)#]+)/g)].map(([, to]) => join(dirname(page), to)),
  );
  assert.deepEqual(
    links.filter((to) => !existsSync(join(REPO, to))),
    [],
  );
  has(read("README.md"), ...PAGES.slice(1));
});

test.run();
