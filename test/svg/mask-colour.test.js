import { render } from "../support/browser.js";
import { drawing } from "../support/drawings.js";
import { assert, browserTest, test } from "../support/harness.js";
import { PAGE } from "../support/images.js";
import { project } from "../support/project.js";
import { BLACK, BLUE, spriteOf, styled, use } from "../support/svg-sprites.js";

const MASKED = '<mask id="m"><use href="#dot"/></mask><rect x="16" width="16" height="32" mask="url(#m)"/>';
const dot = (attributes) => `<rect id="dot" y="8" width="32" height="16" ${attributes}/>`;

browserTest(
  "with currentColor, a shape that a mask uses is recoloured where it is drawn, and not in the mask",
  async () => {
    const halved = (shape) => `<svg width="16">${shape}</svg>`;
    const drawings = {
      attribute: drawing(halved(dot('fill="#fff"')) + MASKED),
      ruled: styled("#dot{fill:#fff}#dot:hover{opacity:.5}", halved(dot("")) + MASKED),
      defined: drawing(`<defs>${dot('fill="#fff"')}</defs>${halved('<use href="#dot"/>')}${MASKED}`),
      inside: drawing(halved('<use href="#dot"/>') + MASKED.replace('<use href="#dot"/>', dot('fill="#fff"'))),
    };
    const markup = await spriteOf(drawings, { currentColor: true });
    const names = Object.keys(drawings);
    const shot = await render(project().root, markup + names.map((name) => use(`#${name}`, "color:blue")).join(""));
    for (const [at, name] of names.entries())
      assert.deepEqual(
        [shot.at(at * 64 + 8, 32), shot.at(at * 64 + 48, 32), shot.at(at * 64 + 48, 4)],
        [BLUE, BLUE, PAGE],
        name,
      );
  },
);

browserTest("currentColor in a mask is the file's colour, and not the page's", async () => {
  const body = `<defs>${dot('fill="currentColor"')}</defs>${MASKED}`;
  const markup = await spriteOf({ a: drawing(body), b: drawing(body, 'color="#fff"') });
  const shot = await render(project().root, `<div style="color:#fff">${markup}${use("#a")}${use("#b")}</div>`);
  assert.deepEqual([shot.at(48, 32), shot.at(112, 32)], [PAGE, BLACK]);
});

test.run();
