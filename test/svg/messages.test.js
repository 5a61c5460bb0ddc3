import { sprite } from "polymer-sprites";
import { drawing } from "../support/drawings.js";
import { assert, has, refuses, test } from "../support/harness.js";
import { svg } from "../support/images.js";
import { project } from "../support/project.js";
import { BOX, FACE, label, packed, SPIN, spriteOf, styled } from "../support/svg-sprites.js";

// Warnings

for (const [what, source] of Object.entries({
  "an embedded font with no text": styled(`${FACE}.a{font-family:Unused}`),
  "an embedded font that the text does not use": styled(FACE, label('font-family="serif"')),
  "a font of hidden text": styled(FACE, BOX + label('font-family="Unused" display="none"')),
  "a font in another file": styled("@font-face{font-family:Unused;src:url(unused.woff2)}@import url(fonts.css);"),
  "keyframes that nothing runs": styled(`${SPIN}.absent{animation:spin 1s}.absent:hover{animation:spin 2s}`),
  "a size query that styles nothing": styled("@media (max-width:20px){.absent{fill:red}}"),
  "an animation in an unused definition": drawing(
    `<defs><circle r="1"><set attributeName="r" to="3"/></circle></defs>${BOX}`,
  ),
  "a hidden layer": drawing(`<g display="none"><text rotate="9">a</text></g>${BOX}`),
  "a pathLength with no dashes": drawing('<circle r="9" pathLength="100"/>'),
  "a border with no line": drawing(BOX, 'style="border:0 none;border-color:red;outline:none 0;padding:0 0"'),
})) {
  test(`${what} gets no warning, and no unused definition is kept`, async () => {
    const asSymbols = await packed({ source }, { format: "svg" });
    assert.deepEqual([asSymbols.warnings, (await packed({ source })).warnings], [[], []]);
    assert.doesNotMatch(asSymbols.sheets[0].data.toString(), /@/);
  });
}

test("a font and keyframes that are used stay in a symbol, and get a warning in a raster sheet", async () => {
  const a = styled(`${FACE}${SPIN}text{font:9px unused;animation:spin 1s}`, label());
  has(await spriteOf({ a }), "@font-face", "@keyframes");
  has((await packed({ a })).warnings.join(), "animation", "embedded font");
});

// Errors

for (const [what, body, ...parts] of [
  ["a stray closing tag", "<path></path>\n  </path>\n</svg>", "a.svg:4:3 has a stray </path>", "Remove it"],
  ["a stray tag inside its like", "<g><a><g/>\n</g></a></g></svg>", "a.svg:4:1 has a stray </g>"],
  ["a stray tag after a comment", "<!-- <g> --><path d='>'/>\n</g></svg>", "a.svg:4:1 has a stray </g>"],
  ["a second end of the root", "</svg>\n</svg>", "a.svg:4:1 has a stray </svg>"],
  ["an early end of the root", "</svg>\n<path/></svg>", "a.svg:3:1 has a stray </svg>"],
  ["a tag that is never closed", "<g>\n<path></g></svg>", "a.svg:4:1 has a <path> that is never closed", "Add </path>"],
  ["a misspelt closing tag", "<path></pth></svg>", "has </pth> where <path> from 3:1", "Change it to </path>"],
  ["a pair of crossed tags", "<g><a></g></a></svg>", "has </g> where <a> from 3:4", "Put </a> before it"],
  ["a comment that is never closed", "<!-- note </svg>", "a.svg:3:1 has a comment that is never closed"],
  ["a file that ends between tags", "<g><path/>", "is cut off", "export it again"],
  ["a file that ends inside a tag", '<path d="M0 ', "is cut off"],
]) {
  test(`${what} is called that, with its line`, () =>
    refuses(
      project({ "i/a.svg": `\n<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9">\n${body}` }).bond({
        sprites: [sprite("i => out/i.svg")],
      }),
      ...parts,
    ));
}

const links = (count, link) => Array.from({ length: count }, (_, at) => link(`n${at + 1}`, `#n${at}`));
const useLink = (id, href) => `<use id="${id}" href="${href}"/>`;
const maskLink = (id, href) => `<mask id="${id}"><rect width="9" height="9" mask="url(${href})"/></mask>`;

test("the limit on nesting holds in whatever order a chain is written", async () => {
  const chain = (parts) => ({ a: svg(`<defs><path id="n0"/>${parts.join("")}</defs>`) });
  for (const parts of [links(130, useLink), links(450, useLink), links(450, maskLink)]) {
    for (const ordered of [parts, parts.toReversed()])
      for (const format of ["svg", "png"])
        await refuses(packed(chain(ordered), { format }), "levels of nesting through <use>", "the limit is 128");
  }
  const longest = links(125, useLink);
  for (const ordered of [longest, longest.toReversed()]) assert.deepEqual((await packed(chain(ordered))).warnings, []);
});

test.run();
