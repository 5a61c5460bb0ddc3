// A design system publishes its icons, and applications that know nothing of Polymer show them.
import { showsColours } from "../support/browser.js";
import { assert, browserTest, has, test } from "../support/harness.js";
import { BLUE, GREEN, png, RED, square, svg } from "../support/images.js";
import { run } from "../support/packed.js";
import { application, visit, visitFolder, withServer } from "../stacks/installed.js";

const LOGO =
  svg(`<linearGradient id="g"><stop stop-color="rgb(${BLUE})"/><stop offset=".8" stop-color="rgb(${BLUE})"/><stop offset="1"/></linearGradient>
  <path d="M0 0h16v16H0z" fill="url(#g)"/>`);
const TS_RULE = '{ test: /\\.[jt]sx$/, loader: "esbuild-loader", options: { jsx: "automatic", target: "es2022" } }';
const webpackScript = (
  options,
) => `require("webpack")({ mode: "production", resolve: { extensions: [".tsx", ".ts", ".js"] },
  module: { rules: [${TS_RULE}] }, ${options} }, (error, stats) => {
  console.log(error ?? stats.toString());
  process.exitCode = Number(Boolean(error || stats.hasErrors()));
});`;

/** How each tool builds src/index.ts into dist/index.js. */
const BUILDERS = {
  async vite(here) {
    here.write({
      "vite.config.js": `import polymer from "polymer-sprites/vite"; export default { plugins: [polymer()],
        build: { lib: { entry: "src/index.ts", formats: ["es"], fileName: "index" }, rolldownOptions: { external: [/^react/] } } };`,
    });
    await here.node("vite/bin/vite.js", "build");
  },
  async webpack(here) {
    const options = `entry: "./src/index.ts", externals: [/^react/], experiments: { outputModule: true }, externalsType: "module",
      output: { filename: "index.js", library: { type: "module" } }, plugins: [require("polymer-sprites/webpack")()]`;
    await run(
      here.write({ "bundle.cjs": webpackScript(options), "src/index.ts": 'export { Icon } from "./Icon";' }),
      process.execPath,
      "bundle.cjs",
    );
  },
  async tsc(here) {
    await here.polymer("build");
    const flags =
      "--strict --declaration --skipLibCheck --jsx react-jsx --module nodenext --target es2022 --outDir dist";
    await here.node("typescript/bin/tsc", ...flags.split(" "), "src/index.ts");
    for (const file of here.list("src/sprites"))
      here.write({ [`dist/sprites/${file}`]: here.bytes(`src/sprites/${file}`) });
  },
};
const LIBRARIES = Object.keys(BUILDERS).flatMap((tool) =>
  ["inline", "relative"].map((how) => ({ tool, how, name: `${tool}-${how}` })),
);

async function packed({ tool, how, name }) {
  const here = await application({
    "package.json": JSON.stringify({
      name,
      version: "1.0.0",
      type: "module",
      exports: "./dist/index.js",
      files: ["dist"],
    }),
    "ui/a.svg": square(RED),
    "ui/logo.svg": LOGO,
    "pix/b.png": png(16, 16, GREEN),
    // The library itself names no icon.
    "src/index.ts": 'export { Icon } from "./Icon.js";',
    "sprites.config.ts": `import { sprite } from "polymer-sprites"; export default { sass: false, components: "src/Icon.tsx", usedIn: "src",
      ${how === "inline" ? "inlineIcons: true" : 'url: "relative"'}, sprites: [sprite("ui => src/sprites/ui.svg"), sprite("pix => src/sprites/pix.png")] };`,
  });
  await BUILDERS[tool](here);
  await run(here, "npm", "pack");
  return here.path(`${name}-1.0.0.tgz`);
}

let packing;
const idOf = ({ name }) => name.replace("-", "_").toUpperCase();

/** An application with the libraries installed, and the colours that its `App` has to show. */
async function consumer(files) {
  const tarballs = await (packing ??= Promise.all(LIBRARIES.map(packed)));
  const icons = LIBRARIES.flatMap((one) =>
    [
      ["ui/a", RED],
      ["ui/logo", BLUE],
      ["pix/b", GREEN],
    ].map(([name, colour], at) => ({ tag: idOf(one), id: idOf(one) + at, name, colour })),
  );
  const here = await application({
    "src/App.jsx": `${LIBRARIES.map((one) => `import { Icon as ${idOf(one)} } from "${one.name}";`).join("\n")}
      export default function App() { return <p>${icons.map(({ tag, id, name }) => `<${tag} id="${id}" name="${name}" />`).join("")}</p>; }`,
    "src/main.jsx":
      'import { createRoot } from "react-dom/client"; import App from "./App.jsx"; createRoot(app).render(<App />);',
    ...files,
  });
  await run(here, "npm", "install", "--offline", "--no-audit", ...tarballs);
  return { here, colours: Object.fromEntries(icons.map(({ id, colour }) => [`#${id}`, colour])) };
}

const pageWith = (script) => `<!doctype html><link rel="icon" href="data:,"><div id="app"></div>${script}`;
const INLINE = LIBRARIES.filter(({ how }) => how === "inline");

browserTest("in a Vite application, built and in dev", async () => {
  const files = { "index.html": pageWith('<script type="module" src="/src/main.jsx"></script>') };
  const { here, colours } = await consumer(files);
  await here.node("vite/bin/vite.js", "build", "--base", "/shop/", "--outDir", "site/shop");
  await visitFolder(here.path("site"), "/shop/index.html", (page) => showsColours(page, colours));
  await withServer(here.launch("vite/bin/vite.js", "--host", "127.0.0.1", "--port", "0"), (url) =>
    visit(url, (page) => showsColours(page, colours)),
  );
});

browserTest("in a webpack application", async () => {
  const { here, colours } = await consumer({
    "bundle.cjs": webpackScript('entry: "./src/main.jsx", optimization: { minimize: false }'),
    "dist/index.html": pageWith('<script src="main.js"></script>'),
  });
  await run(here, process.execPath, "bundle.cjs");
  await visitFolder(here.root, "/dist/index.html", (page) => showsColours(page, colours));
});

browserTest(
  "in a Next application, from a server component with inline icons, and from a client one with any",
  async () => {
    const { here, colours } = await consumer({
      "src/app/layout.jsx":
        'export default ({ children }) => <html><head><link rel="icon" href="data:," /></head><body>{children}</body></html>;',
      "src/app/page.jsx": 'export { default } from "../App.jsx";',
      "src/app/client/page.jsx": '"use client";\nexport { default } from "../../App.jsx";',
    });
    here.write({
      "next.config.mjs": `export default { output: "export", turbopack: { root: ${JSON.stringify(here.top.root)} } };`,
    });
    has(await here.node("next/dist/bin/next", "build"), "Turbopack");
    assert.ok(!here.text("out/client.html").includes("file:"));
    await visitFolder(here.path("out"), "/client.html", (page) => showsColours(page, colours));
    const inline = Object.entries(colours).filter(([id]) => INLINE.some((one) => id.includes(idOf(one))));
    await visitFolder(here.path("out"), "/index.html", (page) => showsColours(page, Object.fromEntries(inline)));
  },
);

test.run();
