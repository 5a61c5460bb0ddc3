import { showsColours } from "../support/browser.js";
import { assert, has, test } from "../support/harness.js";
import { BLUE, GREEN, png, RED, square, YELLOW } from "../support/images.js";
import { run } from "../support/packed.js";
import { eventually, start } from "../support/project.js";
import { configWith, FRAMEWORKS, ICONS, SHOWN, showsStarterIcons, TWO_ICONS } from "./frameworks.js";
import { application, visit, visitFolder, withServer } from "./installed.js";
import { stackTest } from "./support.js";

for (const [name, { component, files, view, check }] of Object.entries(FRAMEWORKS)) {
  const app = (config) => application({ ...ICONS, ...files, ...view(TWO_ICONS), "sprites.config.ts": config });

  stackTest(`Vite with ${name} shows a symbol and a raster icon, and a wrong name fails the type check`, async () => {
    const here = await app(configWith(`components: "${component}", url: "relative"`));
    await here.node("vite/bin/vite.js", "build", "--base", "/shop/", "--outDir", "site/shop");
    await visitFolder(here.path("site"), "/shop/index.html", async (page) => {
      await showsColours(page, SHOWN);
      has(page.requests.join(" "), /\/shop\/assets\/ui-[\w-]+\.svg/, /\/shop\/assets\/flags-[\w-]+\.png/);
    });
    assert.ok(!here.text("src/sprites/ui.svg").includes("spare"));
    await here.polymer("bond", "--check");

    // A name that is not in use yet is offered all the same.
    await here.write(view(`${TWO_ICONS}<Icon name="ui/spare" />`)).node(...check);
    const { code, stdout } = await here.write(view('<Icon name="ui/hart" />')).launch(...check).done;
    assert.notEqual(code, 0);
    has(stdout, '"ui/hart"');
  });

  const hash = name === "vue" ? "" : "-:hash";
  stackTest(`in Vite's dev server, ${name} keeps its state while icons are edited, added and removed`, async () => {
    const here = await app(configWith(`components: "${component}"`, "public/images", hash));
    await withServer(here.launch("vite/bin/vite.js", "--host", "127.0.0.1", "--port", "0", "--base", "/shop/"), (url) =>
      visit(url, async (page) => {
        await showsColours(page, SHOWN);
        await page.click("button", { clickCount: 3 });
        here.write({ "icons/heart.svg": square(BLUE), "flags/ie.png": png(16, 12, YELLOW) });
        await showsColours(page, { "#symbol": BLUE, "#raster": YELLOW });
        here.write({ "icons/new.svg": square(GREEN), ...view(`${TWO_ICONS}<Icon name="ui/new" id="new" />`) });
        await showsColours(page, { "#symbol": BLUE, "#raster": YELLOW, "#new": GREEN });
        here.write({ "icons/heart.svg": square(RED) }).remove("icons/new.svg");
        await showsColours(page, { "#symbol": RED, "#new": [255, 255, 255] });
        assert.equal(await page.innerText("button"), "3");
      }),
    );
    await here.polymer("bond", "--check");
  });
}

const BUNDLE = (bundler, rule) => `const polymer = require("polymer-sprites/webpack");
const compiler = require("${bundler}")({
  mode: "production",
  optimization: { minimize: false },
  entry: "./src/main.tsx",
  output: { path: __dirname + "/site/static", publicPath: "/static/" },
  resolve: { extensions: [".tsx", ".ts", ".js"] },
  module: { rules: [${rule}, { test: /\\.css$/, type: "javascript/auto", loader: "css-loader", options: { exportType: "string" } },
    { test: /\\.svg$/, type: "javascript/auto", loader: "css-loader" }] },
  plugins: [polymer()],
});
const print = (error, stats) => console.log(error ?? stats.toString({ all: false, errors: true, warnings: false }), "compiled");
if (process.argv[2]) compiler.watch({}, print);
else compiler.run((error, stats) => { print(error, stats); process.exitCode = Number(stats.hasErrors()); compiler.close(() => {}); });`;

for (const [bundler, rule] of [
  ["webpack", '{ test: /\\.tsx?$/, loader: "esbuild-loader" }'],
  [
    "@rspack/core",
    '{ test: /\\.tsx?$/, loader: "builtin:swc-loader", options: { jsc: { parser: { syntax: "typescript", tsx: true }, transform: { react: { runtime: "automatic" } } } } }',
  ],
]) {
  stackTest(`${bundler} builds first, respects publicPath, watches, and reports a fault as its own`, async () => {
    const { files, view } = FRAMEWORKS.react;
    const markup = `${TWO_ICONS}<i id="class" className="flags-ie" />`;
    const here = await application({
      ...ICONS,
      ...files,
      ...view(markup),
      "src/main.tsx": `${files["src/main.tsx"]}\nimport css from "./sprites.css";\nimport data from "./sprites.json";
document.body.insertAdjacentHTML("beforeend", \`<style>\${css}</style><svg id="data" width="9" height="9"><use href="\${data.sprites.ui.pages[0].files[0].url}#ui-heart"/></svg>\`);`,
      "sprites.config.ts": configWith(
        'components: "src/Icon.tsx", css: "src/sprites.css", json: "src/sprites.json"',
        "public/images",
      ),
      "bundle.cjs": BUNDLE(bundler, rule),
      "site/index.html":
        '<!doctype html><link rel="icon" href="data:,"><div id="app"></div><script src="/static/main.js"></script>',
    });
    const shows = (colours) =>
      visitFolder(here.path("site"), "/index.html", async (page) => {
        await showsColours(page, colours);
        assert.deepEqual(
          page.requests.filter((path) => !path.startsWith("/static/")),
          ["/index.html"],
        );
      });
    await run(here, process.execPath, "bundle.cjs");
    await shows({ ...SHOWN, "#class": GREEN, "#data": RED });
    await here.polymer("bond", "--check");

    const { child, seen, done } = start(process.execPath, ["bundle.cjs", "watch"], here.root);
    const bundled = (colour) =>
      eventually(
        () =>
          here
            .list("site")
            .some((file) => here.text(`site/${file}`).includes(`#${Buffer.from(colour).toString("hex")}`)),
        () => seen.stdout + seen.stderr,
      );
    try {
      await eventually(() => seen.stdout.includes("compiled"));
      here.write({ "icons/heart.svg": "" });
      await eventually(() => /ERROR.*\[polymer\] icons\/heart.svg is empty/s.test(seen.stdout));
      here.write({ "icons/heart.svg": square(BLUE) });
      await bundled(BLUE);
      here.write({ "icons/new.svg": square(YELLOW), ...view(`${markup}<Icon name="ui/new" id="new" />`) });
      await bundled(YELLOW);
      await eventually(() => here.text("site/static/main.js").includes('id: "ui-new"'));
    } finally {
      child.kill();
      await done;
    }
  });
}

for (const [how, settings, folder] of [
  ["from public/", 'url: "/images/:filename"', "public/images"],
  ["as assets", 'url: "relative"', "src/sprites"],
]) {
  stackTest(`Next with Turbopack shows icons in server and client components, with sheets ${how}`, async () => {
    const here = await application({
      ...ICONS,
      "sprites.config.ts": configWith(`components: "src/Icon.tsx", ${settings}`, folder, "-:hash"),
      "src/app/layout.tsx":
        'export default function Layout({ children }: { children: React.ReactNode }) { return <html><head><link rel="icon" href="data:," /></head><body>{children}</body></html>; }',
      "src/app/page.tsx": `import { Icon } from "../Icon";\nimport { Client } from "./client";\nexport default function Page() { return <p>${TWO_ICONS}<Client /></p>; }`,
      "src/app/client.tsx":
        '"use client";\nimport { Icon } from "../Icon";\nexport const Client = () => <Icon name="ui/heart" id="client" />;',
    });
    here.write({
      "next.config.mjs": `export default { output: "export", turbopack: { root: ${JSON.stringify(here.top.root)} } };`,
    });
    await here.polymer("build");
    has(await here.node("next/dist/bin/next", "build"), "Turbopack");
    has(here.text("out/index.html"), "#ui-heart");
    await visitFolder(here.path("out"), "/index.html", (page) => showsColours(page, { ...SHOWN, "#client": RED }));
  });
}

stackTest("`init --for vite` leads to icons on the page, in each framework and in none", async () => {
  const mounts = {
    react: { "src/App.tsx": 'export { default as App } from "./IconExample";' },
    vue: {
      "src/App.vue":
        '<script setup>import IconExample from "./IconExample.vue";</script><template><IconExample /></template>',
    },
    svelte: { "src/App.svelte": '<script>import IconExample from "./IconExample.svelte";</script><IconExample />' },
    none: {
      "index.html": '<link rel="icon" href="data:,"><body><script type="module" src="/src/icon-example.js"></script>',
    },
  };
  for (const [name, mount] of Object.entries(mounts)) {
    const here = await application({
      ...FRAMEWORKS[name]?.files,
      ...mount,
      "package.json": JSON.stringify({ type: "module", dependencies: { [name]: "*" } }),
    });
    await here.polymer("init", "--for", "vite");
    // With no framework there is no plugin either: the outputs are plain files.
    await here.polymer("build");
    await here.node("vite/bin/vite.js", "build");
    await visitFolder(here.path("dist"), "/index.html", async (page) => {
      await page.getByRole("img", { name: "Like" }).waitFor();
      await showsStarterIcons(page);
    });
  }
});

test.run();
