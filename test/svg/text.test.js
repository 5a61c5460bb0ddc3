import { render } from "../support/browser.js";
import { drawing, wasteful } from "../support/drawings.js";
import { assert, browserTest, has, slow, test } from "../support/harness.js";
import { project } from "../support/project.js";
import { BLUE, label, RED, SHAPES, spriteOf, styled, unlikeSources, use } from "../support/svg-sprites.js";

const TYPOGRAPHY = `direction:rtl;writing-mode:vertical-rl;letter-spacing:3px;word-spacing:6px;text-transform:uppercase;
  font:italic small-caps 900 condensed 30px monospace;text-shadow:2px 2px red;white-space:pre;text-anchor:middle;
  dominant-baseline:hanging;font-size-adjust:.9;font-variant-position:super;font-feature-settings:'smcp';text-decoration:underline`;

slow(browserTest)("a symbol's text takes none of the page's typography, and keeps its source's", async () => {
  const drawings = {
    bare: drawing(label()),
    sized: drawing(label('font-size="8" font-family="sans-serif"')),
    optimised: wasteful(drawing(label('style="font-size:8px"'))),
    stated: drawing(label(), 'font-size="7" font-weight="bold" letter-spacing="1" style="text-transform:lowercase"'),
    relative: drawing(label(), 'font-size="50%" style="font-weight:bolder"'),
    shorthand: drawing(label(), 'style="font:italic 8px sans-serif"'),
    spaced: drawing(label('xml:space="preserve" font-size="8"', "a    b")),
    spacedRoot: drawing(label('font-size="8"', "a    b"), 'xml:space="preserve"'),
    ruled: styled("svg{text-transform:lowercase;font-size:9px}text:hover{fill:red}", label()),
  };
  assert.deepEqual(await unlikeSources(drawings, { page: TYPOGRAPHY }), []);
  assert.deepEqual(await unlikeSources(drawings, { page: TYPOGRAPHY, options: { svgo: false } }), []);
});

browserTest("the page's fill and colour still reach a symbol's text", async () => {
  const block = (paint) => drawing(`<text y="28" font-size="60" stroke-width="40" ${paint}>I</text>`);
  const markup = await spriteOf({ a: block(""), b: block('fill="currentColor"') });
  const shot = await render(project().root, markup + use("#a", "fill:red") + use("#b", "color:blue"));
  assert.deepEqual([shot.at(20, 30), shot.at(84, 30)], [RED, BLUE]);
});

test("text defaults are attributes where they can be, and a symbol without text has none", async () => {
  has(await spriteOf({ a: drawing(label()) }), 'direction="ltr"', 'letter-spacing="normal"', 'font-weight="normal"');
  has(await spriteOf({ a: drawing(`${SHAPES}<text> </text>`) }), '<symbol id="a" viewBox="0 0 32 32">');
});

test.run();
