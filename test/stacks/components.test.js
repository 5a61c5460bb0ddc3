import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { sprite } from "../../dist/index.js";
import { gridOf, img, render, serve, showsColours, withPage } from "../support/browser.js";
import { assert, has, test } from "../support/harness.js";
import { RED, square } from "../support/images.js";
import { run } from "../support/packed.js";
import { project } from "../support/project.js";
import { MODULES, stackTest, viteBuild } from "./support.js";

const NAME = "a\"b'{{c}}${d}<script>`* @type";
const TITLE = '<b>"x"</b> {{y}} </title>&amp;';
const PROPS = JSON.stringify({ name: `ui/${NAME}`, title: TITLE, size: 20, strokeWidth: 3, id: "icon" });

function withModules(files) {
  const here = project({ "package.json": '{ "type": "module" }', ...files });
  symlinkSync(MODULES, here.path("node_modules"));
  return here;
}

const KINDS = {
  "Icon.tsx": [
    'import { createElement } from "react"; import { Icon } from "./Icon.tsx";',
    `import { renderToString } from "react-dom/server"; console.log(renderToString(createElement(Icon, ${PROPS})));`,
    `import { hydrateRoot } from "react-dom/client"; hydrateRoot(app, createElement(Icon, ${PROPS}));`,
  ],
  "Icon.vue": [
    'import { createSSRApp } from "vue"; import Icon from "./Icon.vue";',
    `import { renderToString } from "vue/server-renderer"; console.log(await renderToString(createSSRApp(Icon, ${PROPS})));`,
    `createSSRApp(Icon, ${PROPS}).mount(app);`,
  ],
  "Icon.svelte": [
    'import Icon from "./Icon.svelte";',
    `import { render } from "svelte/server"; console.log(render(Icon, { props: ${PROPS} }).body);`,
    `import { hydrate } from "svelte"; hydrate(Icon, { target: app, props: ${PROPS} });`,
  ],
};
KINDS["Icon.jsx"] = KINDS["Icon.tsx"].map((code) => code.replace("Icon.tsx", "Icon.jsx"));

for (const [file, [start, server, client]] of Object.entries(KINDS)) {
  stackTest(
    `${file} renders on a server, keeps names and titles as text, and shows a sprite from another origin`,
    async () => {
      const here = withModules({
        [`icons/${NAME}.svg`]: square(RED),
        "server.js": start + server,
        "client.js": start + client,
      });
      const rendered = async (url) => {
        await here.bond({ components: file, url, sprites: [sprite("icons/* => out/ui.svg")] });
        await viteBuild(here, { ssr: "server.js" });
        return run(here, process.execPath, "dist/server.js");
      };
      const isRight = async (page) => {
        await showsColours(page, { "#icon": RED });
        assert.equal(await page.getByRole("img", { name: TITLE, exact: true }).getAttribute("width"), "20");
        assert.equal(await page.$eval("#icon", (one) => one.style.getPropertyValue("--polymer-stroke-width")), "3");
      };
      await withPage(here.root, await rendered("/out/:filename"), {}, isRight);

      const other = await serve(here.root, "");
      const markup = (await rendered(`${other.origin}/out/:filename`)).trim();
      await viteBuild(here, {
        rolldownOptions: { input: here.path("client.js"), output: { entryFileNames: "client.js" } },
      });
      await withPage(
        here.root,
        `<div id="app">${markup}</div><script type="module" src="/dist/client.js"></script>`,
        {},
        isRight,
      ).finally(other.close);
    },
  );
}

stackTest("the components in JavaScript, the custom element and the types pass a strict type check", async () => {
  const here = withModules({
    "icons/a.svg": square(RED),
    [`icons/${NAME}.svg`]: square(RED),
    "use.tsx": `import { Icon } from "./Icon.jsx";\nimport "./element.js";\nimport type { SourceName, SpriteName } from "./types.js";
export const good = [<Icon name="ui/a" className="x" onClick={(event) => event.currentTarget.viewBox} />, "a" satisfies SourceName<"idle">, "idle" satisfies SpriteName];
// @ts-expect-error
export const bad = <Icon name="ui/b" />;
// @ts-expect-error
document.createElement("polymer-icon").name = "ui/b";
// @ts-expect-error
export const worse: SourceName = "b";`,
  });
  await here.bond({
    components: ["Icon.jsx", "element.ts", "other.js"],
    types: "types.ts",
    usedIn: "use.tsx",
    sprites: [sprite("icons/* => out/ui.svg"), sprite("icons/* => out/idle.png")],
  });
  const flags = "--noEmit --strict --noUnusedLocals --checkJs --jsx react-jsx --module nodenext --target es2022".split(
    " ",
  );
  await run(here, process.execPath, join(MODULES, "typescript/bin/tsc"), ...flags, "use.tsx", "other.js");
});

stackTest("of all of mdi, the 20 icons that 2,000 files use are built", async () => {
  const names = Object.keys(JSON.parse(readFileSync(join(MODULES, "@iconify-json/mdi/icons.json"))).icons)
    .filter((_, at) => at % 350 === 0)
    .slice(0, 20);
  const here = withModules(
    Object.fromEntries(
      Array.from({ length: 2000 }, (_, at) => [`src/${at % 50}/${at}.tsx`, `<Icon name="ui/${names[at % 20]}" />`]),
    ),
  );
  await here.bond({ sprites: [sprite("iconify:mdi/* => out/ui.svg", { usedIn: ["src/**"] })] });
  assert.deepEqual(
    [...here.text("out/ui.svg").matchAll(/<symbol id="ui-([^"]+)/g)].map(([, name]) => name).toSorted(),
    names.toSorted(),
  );
  has(here.text("out/ui.svg"), "Material Design Icons", "Apache");
});

stackTest("every flip and turn looks as Iconify's own library draws it", async () => {
  const { getIconData, iconToHTML, iconToSVG } = await import("@iconify/utils");
  const body = '<path d="M3 2h14v3H6v3h6v2H6v2H3z"/>';
  const ways = Array.from({ length: 16 }, (_, at) => ({
    parent: "base",
    rotate: at % 4,
    hFlip: Boolean(at & 4),
    vFlip: Boolean(at & 8),
  }));
  const set = {
    prefix: "toy",
    icons: { base: { body, left: 2, top: 1, width: 20, height: 12, rotate: 1, hFlip: true } },
    aliases: Object.fromEntries(ways.map((way, at) => [`w${at}`, way])),
  };
  const theirs = ways.map((_, at) => {
    const drawn = iconToSVG(getIconData(set, `w${at}`), { height: "auto" });
    return [`${at}.svg`, iconToHTML(drawn.body, drawn.attributes)];
  });
  const here = project({
    "node_modules/@iconify-json/toy/icons.json": JSON.stringify(set),
    ...Object.fromEntries(theirs),
  });
  await here.bond({ css: "out/s.css", sprites: [sprite("iconify:toy/w* => out/ui.svg")] });
  const grid = gridOf(24);
  const uses = ways.map((_, at) => `<svg class="ui-w${at}"><use href="/out/ui.svg#ui-w${at}"/></svg>`);
  const [a, b] = [
    await render(here.root, `<link rel="stylesheet" href="/out/s.css">${grid.html(uses)}`),
    await render(here.root, grid.html(theirs.map(([file]) => img(file)))),
  ];
  assert.deepEqual(
    grid.compare(a, b, 16).filter(({ most }) => most > 0),
    [],
  );
});

test.run();
