import { sprite } from "polymer-sprites";
import { LOGOS, PLAIN, TINTED } from "../support/browser-faults.js";
import { openIn } from "../support/engines.js";
import { alteredSvgs, buildForWays, visibleDifferences } from "../support/fidelity.js";
import { assert, has, inEveryEngine, test } from "../support/harness.js";
import { configFile, installed, project } from "../support/project.js";
import { holding, packed } from "../support/svg-sprites.js";

const ALL = { ...LOGOS, ...TINTED, ...PLAIN };
const NEEDING = Object.keys({ ...LOGOS, ...TINTED }).toSorted();
const namedIn = (warning) => /This is about: (.*)\.$/.exec(warning)[1].split(", ").toSorted();
const symbols = (drawings, svg) => packed(drawings, { format: "svg", svg });

test("one warning names every symbol that an external <use> cannot show, and gives the remedies", async () => {
  const { warnings } = await symbols(ALL);
  assert.equal(warnings.length, 1);
  assert.deepEqual(namedIn(warnings[0]), NEEDING);
  has(warnings[0], "Safari or Firefox", "embed: true", "inline the sprite", "`components`", "external: false");
});

test("`external: false` quiets it, and changes no byte", async () => {
  const [loud, quiet] = [await symbols(ALL), await symbols(ALL, { external: false })];
  assert.deepEqual([quiet.warnings, quiet.notes, quiet.sheets], [[], [], loud.sheets]);
});

test("`embed` embeds only what needs it, and says which symbols lose the page's colour", async () => {
  const { sheets, warnings } = await symbols(ALL, { embed: true });
  assert.equal(sheets[0].data.toString().match(/<image /g).length, NEEDING.length);
  assert.deepEqual(warnings.map(namedIn), [Object.keys(TINTED).toSorted()]);
  has(warnings[0], "currentColor");
});

test("`files` writes each logo beside the sprite, and takes it away when it is no longer needed", async () => {
  const here = holding({ logo: LOGOS.gradient, Emblem: LOGOS.mask, plain: PLAIN.plain });
  const build = () => here.bond({ sprites: [sprite("icons/* => out/ui.svg", { svg: { files: true } })] });
  await build();
  const { symbolFiles } = here.manifest("ui");
  assert.deepEqual(symbolFiles.logo, { path: "out/ui.symbol-logo.svg", url: "/out/ui.symbol-logo.svg" });
  assert.match(symbolFiles.Emblem.path, /^out\/ui\.symbol-emblem-\w{6}\.svg$/);
  assert.equal(here.list("out").length, 4);

  here.write({ "icons/logo.svg": PLAIN.plain }).remove(symbolFiles.Emblem.path);
  assert.deepEqual((await build()).removed, ["out/ui.symbol-logo.svg"]);
  assert.ok(here.has(symbolFiles.Emblem.path));
  assert.deepEqual(
    Object.keys((await symbols(ALL, { files: true })).symbolFiles).toSorted(),
    Object.keys(LOGOS).toSorted(),
  );
});

test("the React component is for the browser only when an icon needs a script", async () => {
  const config = configFile('{ components: "Icon.jsx", sass: false, sprites: [sprite("icons/* => out/ui.svg")] }');
  const here = holding({ logo: LOGOS.gradient, plain: PLAIN.plain }).write({ "sprites.config.ts": config });
  await here.cli("bond");
  assert.doesNotMatch(here.text("Icon.jsx"), /use client|useState/);
  has(here.text("Icon.jsx"), '<import("react").SVGProps');
  await here.write({ "icons/tinted.svg": TINTED.tinted }).cli("bond");
  has(here.text("Icon.jsx"), '"use client";');
});

inEveryEngine("the component and `embed` show every drawing, and the warning misses none", async (engine) => {
  const here = holding(ALL);
  const altered = await alteredSvgs(here, "icons", ["component", "embed", "external"], {}, {}, { engine });
  const names = altered.map((line) => /^external: (.*)\.svg/.exec(line)?.[1] ?? line).toSorted();
  assert.deepEqual(names, engine === "webkit" ? NEEDING : []);
});

inEveryEngine("samples of public icon sets look like their sources, or are named", async (engine) => {
  const here = project();
  here.copy(installed("flag-icons/flags/4x3"), "icons", 11);
  here.copy(installed("material-icon-theme/icons"), "icons", 41);
  here.copy(installed("bootstrap-icons/icons"), "icons", 101);
  here.copy(installed("cryptocurrency-icons/svg/color"), "icons", 23);
  const ways = ["component", "embed", "external"];
  const { warnings } = await buildForWays(here, "icons", ways);
  const named = warnings.filter((text) => text.startsWith('In "symbols"')).flatMap(namedIn);
  const isNamed = ({ way, file }) => way === "external" && named.includes(file.replace(".svg", ""));
  const differences = await visibleDifferences(here, "icons", ways, { engine }, isNamed);
  assert.deepEqual(
    differences.filter((one) => !isNamed(one)),
    [],
  );
  assert.equal(differences.length > 0, engine === "webkit");
});

inEveryEngine(
  "a plain icon is one request, and an element in a shadow root follows the page's colour",
  async (engine) => {
    const here = holding(ALL).write({
      "shadow.js": `host.attachShadow({ mode: "open" }).innerHTML = '<polymer-icon name="ui/tinted" size="32" color="#0f0"></polymer-icon>';`,
    });
    await here.bond({ components: "icon.js", sprites: [sprite("icons/* => out/ui.svg")] });
    const loads = '<script type="module" src="/icon.js"></script>';
    const plain = await openIn(engine, here.root, `${loads}<polymer-icon name="ui/plain"></polymer-icon>`);
    assert.deepEqual((await plain.picture()).at(16, 16), [0, 0, 51]);
    assert.deepEqual(plain.requests, ["/", "/icon.js", "/out/ui.svg"]);
    assert.equal(await plain.evaluate('document.querySelectorAll("symbol").length'), 0);

    const shadow = await openIn(engine, here.root, `<div id="host"></div>${loads}<script src="/shadow.js"></script>`);
    const { at } = await shadow.picture();
    assert.deepEqual([at(3, 8)[0] > 200, at(16, 24)], [true, [0, 255, 0]]);
  },
);

test.run();
