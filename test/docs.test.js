import { existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { spriteSass } from "polymer-sprites/sass";
import { stackTest } from "./stacks/support.js";
import { loadSass } from "./support/css.js";
import { checkHtml, runInBrowser, succeeds, typeCheck } from "./support/examples.js";
import { assert, has, slow, test } from "./support/harness.js";
import { png, svg } from "./support/images.js";
import { installed, project, REPO, start } from "./support/project.js";

const PAGES = [
  "README.md",
  "CHANGELOG.md",
  "CONTRIBUTING.md",
  ...readdirSync(join(REPO, "docs"), { recursive: true })
    .filter((file) => file.endsWith(".md"))
    .map((file) => `docs/${file.replaceAll("\\", "/")}`),
];
const read = (page) => readFileSync(join(REPO, page), "utf8");

/** A project with every folder that the examples speak of. */
function readersProject() {
  const pngs = [
    "sources/ui/heart",
    "sources/ui/star",
    "badges/new",
    "sprites/a",
    "icons/ui/bell",
    "images/icons/heart",
    "images/badges/new",
    "art/hero/walk_01",
    "art/hero/walk_02",
    "art/ui/panel",
    "normals/ui/panel",
    "raw-assets/main{m}/ui{tps}/play",
    "raw-assets/main{m}/sky",
  ].map((stem) => [`${stem}.png`, png(8, 8)]);
  const svgs = ["flags/fr", "icons/home", "icons/ui/heart", "icons/ui/star", "svg/ui/up", "map/poi/cafe"].map(
    (stem) => [`${stem}.svg`, svg('<path d="M0 0h9v9z"/>')],
  );
  const here = project({
    ...Object.fromEntries([...pngs, ...svgs]),
    "sprites2x/a.png": png(16, 16),
    "node_modules/@iconify-json/lucide/icons.json": JSON.stringify({
      icons: { heart: { body: "" }, star: { body: "" } },
    }),
    "index.html": "",
    // With `usedIn`, nothing is built until some code names an icon.
    "src/names.js": 'export const favourite = "ui/star", menu = { icon: "home" };',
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

const node = (here, ...words) => succeeds(start(process.execPath, words, here.root).done);

async function builds(here) {
  const result = await here.bond();
  assert.ok(Object.values(result).some((list) => list[0]?.status));
  return result;
}

/** Every check whose pattern fits a block's file is run, in this order. `later` is the code of the blocks after it. */
const CHECKS = [
  [/^(sprites\.config\.ts|\.polymer)$|\.svg$|^public\/.*\.html$/, builds],
  // With `usedIn`, a name that no source has gets a warning.
  [/\.tsx$/, async (here) => assert.deepEqual((await builds(here)).warnings, [])],
  [/\.tsx?$/, typeCheck],
  [/\.html$/, checkHtml],
  [/\.js$/, runInBrowser],
  [/\.[cm]js$/, (here, file) => node(here, file)],
  [/^vite\.config\.ts$/, (here) => node(here, installed("vite/bin/vite.js"), "build")],
  [
    /\.scss$/,
    async (here, file) =>
      has((await loadSass().compileAsync(here.path(file), spriteSass({ cwd: here.root }))).css, "background"),
  ],
  // A template is run by the config that names it.
  [/\.hbs$/, (_here, file, later) => has(later, `"${file}"`)],
];

async function runFile(here, file, later) {
  const checks = CHECKS.filter(([pattern]) => pattern.test(file));
  assert.ok(checks.length > 0, `Nothing checks a file such as ${file}.`);
  for (const [, check] of checks) await check(here, file, later);
}

for (const page of PAGES) {
  const blocks = [...read(page).matchAll(/^```(\w+)\n([^]*?)^```/gm)];
  let register = slow(test);
  const steps = blocks.flatMap(([, language, code], at) => {
    if (language === "sh")
      return [...code.matchAll(/^npx polymer ([^#\n]+)/gm)].map(
        ([, line]) =>
          (here) =>
            succeeds(here.cli(...line.trim().split(/ +/))),
      );
    const file = /^(?:\/\/|#|<!--|\{\{!) ([\w./-]*\.\w+)/.exec(code)?.[1];
    assert.ok(
      file || ["json", "text"].includes(language),
      `A ${language} block in ${page} does not start with its file's name.`,
    );
    if (!file) return [];
    if (/\.(js|tsx)$/.test(file)) register = stackTest;
    const later = blocks.slice(at + 1).map((block) => block[2]);
    return (here) => runFile(here.write({ [file]: code }), file, later.join(""));
  });
  if (steps.length === 0) continue;
  register(`the examples in ${page} run`, async () => {
    const here = readersProject();
    for (const step of steps) await step(here);
  });
}

const anchorsIn = (page) =>
  [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test("every link leads to a page and a heading, and the index lists every page", () => {
  const broken = PAGES.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]+))?\)/g)]
      .filter(([, path, anchor]) => {
        const to = path ? join(dirname(page), path) : page;
        return !existsSync(join(REPO, to)) || (anchor && !anchorsIn(to).includes(anchor));
      })
      .map(([link]) => `${page} ${link}`),
  );
  assert.deepEqual(broken, []);
  const topics = PAGES.filter((page) => /^docs\/(?!README)/.test(page));
  has(read("docs/README.md"), ...topics.map((page) => `(${page.slice("docs/".length)})`));
});

test("the changelog starts with the package's version, and no other page has that number", () => {
  const { version } = JSON.parse(read("package.json"));
  assert.equal(/^## (.*)/m.exec(read("CHANGELOG.md"))[1], version);
  assert.deepEqual(
    PAGES.filter((page) => read(page).includes(version)),
    ["CHANGELOG.md"],
  );
});

test.run();
