import { tsImport } from "tsx/esm/api";
import { colourAt, render, withPage } from "../support/browser.js";
import { drawing } from "../support/drawings.js";
import { assert, browserTest, has, slow, test } from "../support/harness.js";
import { project } from "../support/project.js";
import {
  BLACK,
  BLUE,
  BOX,
  FACE,
  label,
  RED,
  SPIN,
  spriteOf,
  styled,
  unlikeSources,
  use,
} from "../support/svg-sprites.js";

// Rules that stay rules

const HOVER = ".a:hover{fill:red}";
const DARK = "@media (prefers-color-scheme:dark)";
const LIGHT = "@media (prefers-color-scheme:light)";
const RIGHT_AT_REST = {
  hover: styled(`.a{fill:orange;stroke:teal;stroke-width:4}${HOVER}`),
  dark: styled(`.a{fill:orange}${DARK}{.a{fill:#fff}}`),
  light: styled(`${LIGHT}{.a{fill:orange}}`, BOX.replace("/>", ' fill="teal"/>')),
  lightInherited: styled(`${LIGHT}{.a{fill:orange}}`, `<g fill="teal">${BOX}</g>`),
  lightSheet: drawing(`<style media="(prefers-color-scheme:light)">.a{fill:orange}</style>${BOX}`),
  specific: styled(`#b{fill:teal}.a{fill:orange}${HOVER}`, BOX.replace("/>", ' id="b" fill="gold"/>')),
  important: styled(".a{fill:orange!important}.a:hover{opacity:.5}", BOX.replace("/>", ' style="fill:teal"/>')),
  ownStyle: styled(`.a{fill:orange}${HOVER}`, BOX.replace("/>", ' style="fill:teal"/>')),
  fallback: styled(`.a{fill:orange;fill:nonsense}${HOVER}`),
  variable: styled(`:root{--ink:orange}${DARK}{:root{--ink:#fff}}.a{fill:var(--ink)}`),
  moved: styled(`.a{transform:rotate(20deg);rx:8px}${DARK}{.a{transform:scale(.5)}}`),
  movedInLight: styled(`${LIGHT}{.a{transform:scale(.5)}}`),
  byAttribute: styled(`rect:not([fill]){fill:orange}[fill]{opacity:.2}${HOVER}`),
  gradient: styled(
    `stop{stop-color:gold}.a{fill:url(#g)}${HOVER}`,
    `<linearGradient id="g"><stop/></linearGradient>${BOX}`,
  ),
  inverted: styled(`:root{filter:opacity(.5)}${DARK}{:root{filter:invert(1)}}`),
  text: styled(`text{font:bold 12px sans-serif;fill:teal}${DARK}{text{font-size:8px}}`, label()),
  cloned: styled(`.a{fill:orange}${HOVER}`, `<defs><g id="b">${BOX}</g></defs><use href="#b"/>`),
};
const withoutStyles = (markup) => markup.replace(/<style.*?<\/style>/gs, "");

slow(browserTest)("a symbol whose rules stay looks right at rest with its <style> ignored", async () => {
  has(await spriteOf(RIGHT_AT_REST), "<style>");
  assert.deepEqual(await unlikeSources(RIGHT_AT_REST, { edit: withoutStyles }), []);
  const plain = { a: styled(".a{fill:orange;mix-blend-mode:multiply}rect{stroke:teal;rx:6px}") };
  assert.deepEqual(await unlikeSources(plain, { edit: withoutStyles, options: { svgo: false } }), []);
});

slow(browserTest)("rules that stay still win over the resting look, on a light screen and a dark one", async () => {
  const drawings = {
    ...RIGHT_AT_REST,
    byPlace: styled(
      `g .a{fill:orange}${HOVER}`,
      `<g transform="scale(.5)">${BOX.replace("/>", ' id="b"/>')}</g><use href="#b" x="14" y="14"/>`,
    ),
    layered: styled(`@layer base{.a{fill:teal}}${LIGHT}{.a{fill:orange}}`),
  };
  assert.deepEqual(await unlikeSources(drawings, { context: { colorScheme: "light" } }), []);
  // Chromium takes the file of an external <use> to be on a light screen, whatever the page is on.
  const inTheDark = await unlikeSources(drawings, { context: { colorScheme: "dark" } });
  assert.deepEqual(
    inTheDark.filter(
      (line) => !line.startsWith("external") || !drawings[line.split(" ")[1]].includes("prefers-color-scheme"),
    ),
    [],
  );
});

slow(browserTest)("a rule for :hover still works, and so does one for what is not hovered", async () => {
  const markup = await spriteOf({ a: styled(`.a{fill:blue}${HOVER}`), b: styled(".a:not(:hover){fill:blue}") });
  await withPage(project().root, markup + use("#a") + use("#b"), {}, async (page) => {
    const seen = [];
    for (const x of [32, 96]) {
      await page.mouse.move(x, 32);
      seen.push(await colourAt(page, "[href='#a']"), await colourAt(page, "[href='#b']"));
    }
    assert.deepEqual(seen, [RED, BLUE, BLUE, BLACK]);
  });
});

browserTest("currentColor recolours the resting look too", async () => {
  const markup = await spriteOf({ a: styled(".a{fill:orange}.a:hover{opacity:.5}") }, { currentColor: true });
  for (const sheet of [markup, withoutStyles(markup)])
    assert.deepEqual((await render(project().root, sheet + use("#a", "color:red"))).at(32, 32), RED);
});

test("a source says how far it relies on its <style>", async () => {
  const { readSvg } = await tsImport("../../src/svg/read.ts", import.meta.url);
  const rulesOf = (source, keepsStyles) => readSvg(Buffer.from(source), "a.svg", { use: "symbol", keepsStyles }).rules;
  for (const [expected, css, body] of [
    ["none", ".a{fill:red}"],
    ["none", `${FACE}${SPIN}${DARK}{.absent{fill:red}}`],
    ["pinned", ".a{fill:red}.absent:hover{fill:blue}"],
    ["pinned", ".a{fill:red}.a:hover{cursor:pointer}"],
    ["conditional", HOVER],
    ["conditional", `.a{fill:red}${DARK}{.a{fill:blue}}`],
    ["conditional", `${SPIN}.a{animation:spin 1s infinite}`],
    ["conditional", ".a{scale:.5}.a:hover{scale:1}"],
    ["needed", ".a{scale:.5}.a:hover{scale:1!important}"],
    ["needed", "@keyframes in{to{opacity:1}}.a{opacity:0;animation:in 1s forwards}"],
    ["needed", "@supports (fill:red){.a{fill:red}}"],
    ["needed", `${FACE}text{font-family:Unused}`, label()],
  ])
    assert.equal(rulesOf(styled(css, body)), expected, css);
  assert.equal(rulesOf(styled(".a{fill:red}"), true), "pinned");
  assert.equal(rulesOf(drawing(BOX)), "none");
});

// Names

browserTest("keyframes that are named through a variable still run", async () => {
  const keyframes = "@keyframes paint{from,to{fill:red}}";
  const markup = await spriteOf({
    a: styled(`${keyframes}:root{--name:paint}.a{animation:var(--name) 9s infinite}`),
    b: styled(`${keyframes}.a{--first:paint;--all:9s infinite var(--first);animation:var(--all)}.a:hover{opacity:.5}`),
    c: styled(`${keyframes}.a{animation:9s infinite;animation-name:var(--absent,paint)}`),
  });
  const shot = await render(project().root, markup + ["#a", "#b", "#c"].map((id) => use(id)).join(""));
  assert.deepEqual(
    [32, 96, 160].map((x) => shot.at(x, 32)),
    [RED, RED, RED],
  );
});

test("a font that is named through a variable or the shorthand is renamed with its @font-face", async () => {
  const face = '@font-face{font-family:"My Font";src:local(x)}';
  const markup = await spriteOf({
    a: styled(`${face}text{--face:My Font,serif;font-family:var(--face)}`, label()),
    b: styled(`${face}text{font:bold large my font}`, label()),
  });
  has(markup, "font-family:a_name0;", "--face:a_name0,serif", "font-family:b_name0;", "font:bold large b_name0");
});

test.run();
