/** The page's own look. Its rules hang on attributes and elements, so that no sprite's class can clash with them. */
export const PREVIEW_STYLE = `
:root { color-scheme: light; --ink: #1c2130; --faint: #667085; --line: #e2e5ec; --paper: #f6f7fa; --card: #fff; --accent: #5b4bdb;
  --check: repeating-conic-gradient(#dfe2e9 0 25%, #fff 0 50%) 0 0 / 12px 12px; --stage: var(--card); }
:root:has([value="dark"]:checked) { color-scheme: dark; --ink: #e8eaf2; --faint: #98a0b3; --line: #2c3243; --paper: #12151d; --card: #1b1f2b;
  --accent: #a79cff; --check: repeating-conic-gradient(#2a3040 0 25%, #1b1f2b 0 50%) 0 0 / 12px 12px; }
:root:has([value="checked"]:checked) { --stage: var(--check); }
[hidden] { display: none !important; }
body { margin: 0; background: var(--paper); color: var(--ink); font: 14px/1.45 Inter, system-ui, sans-serif; }
header { position: sticky; top: 0; z-index: 2; display: flex; flex-wrap: wrap; gap: 12px 20px; align-items: center; padding: 14px 28px;
  background: var(--card); border-bottom: 1px solid var(--line); }
h1 { margin: 0; font-size: 18px; letter-spacing: -0.02em; }
h2 { display: inline; margin: 0 12px 0 0; font-size: 20px; letter-spacing: -0.02em; }
small, figcaption, summary { color: var(--faint); font-size: 13px; }
small b { color: var(--ink); font-weight: 600; }
a { color: var(--accent); }
nav { display: flex; flex-wrap: wrap; gap: 14px; }
[type="search"] { flex: 1; min-width: 160px; max-width: 380px; margin-left: auto; padding: 8px 12px; border: 1px solid var(--line);
  border-radius: 8px; background: var(--paper); color: inherit; font: inherit; }
[role="radiogroup"] { display: flex; padding: 3px; border-radius: 9px; background: var(--paper); }
[role="radiogroup"] label { padding: 5px 12px; border-radius: 6px; color: var(--faint); cursor: pointer; }
[role="radiogroup"] label:has(:checked) { background: var(--card); color: var(--ink); box-shadow: 0 1px 2px #0003; }
[role="radiogroup"] input { position: absolute; opacity: 0; }
[role="radiogroup"] label:has(:focus-visible), :focus-visible { outline: 2px solid var(--accent); outline-offset: 1px; }
main { padding: 4px 28px 48px; }
section { margin-top: 26px; }
ul { display: grid; grid-template-columns: repeat(auto-fill, minmax(104px, 1fr)); gap: 8px; margin: 14px 0; padding: 0; list-style: none; }
li > button { display: flex; flex-direction: column; width: 100%; height: 100%; padding: 0; overflow: hidden; border: 1px solid var(--line);
  border-radius: 10px; background: var(--card); color: inherit; font: inherit; cursor: copy; }
li > button:hover { border-color: var(--accent); }
[data-stage] { display: grid; flex: 1; place-items: safe center; box-sizing: border-box; width: 100%; min-height: 64px; max-height: 200px;
  padding: 10px; overflow: hidden; background: var(--stage); }
button > small { box-sizing: border-box; width: 100%; padding: 2px 8px 7px; overflow: hidden; font-size: 12px; text-overflow: ellipsis; white-space: nowrap; }
summary { cursor: pointer; }
details > div { display: flex; flex-wrap: wrap; gap: 16px; align-items: start; margin-top: 10px; }
figure { box-sizing: border-box; max-width: 100%; margin: 0; padding: 14px; border: 1px solid var(--line); border-radius: 10px; background: var(--card); }
figcaption { margin-bottom: 10px; }
[data-scroll] { max-height: 420px; padding: 1px; overflow: auto; }
[data-scroll] > svg { display: block; overflow: visible; background: var(--check); }
[data-frames] { fill: none; stroke: #e5399b; stroke-opacity: 0.7; vector-effect: non-scaling-stroke; }
[data-source] { outline: 1px dashed var(--line); }
[data-source="pixels"] { image-rendering: pixelated; }
[data-compare] { display: flex; gap: 12px; }
[data-compare] small { display: block; text-align: center; }
[data-compare] :is(img, svg) { display: block; background: var(--stage); image-rendering: pixelated; }
output { position: fixed; bottom: 24px; left: 50%; padding: 9px 16px; border-radius: 8px; background: var(--ink); color: var(--paper); translate: -50%; }
output:empty { display: none; }
`;

export const PREVIEW_SCRIPT = `
const toast = document.querySelector("output");
let timer;
// An enlarged vector stays smooth, so it is drawn at the sheet's own resolution for a fair comparison.
addEventListener("load", () => {
  for (const image of document.querySelectorAll("[data-shrink]")) {
    const [width, height] = ["width", "height"].map((side) => image.getAttribute(side) / image.dataset.shrink);
    const canvas = Object.assign(document.createElement("canvas"), { width, height });
    canvas.getContext("2d").drawImage(image, 0, 0, width, height);
    image.src = canvas.toDataURL();
  }
});
for (const { children, dataset } of matchMedia("(prefers-reduced-motion)").matches ? [] : document.querySelectorAll("[data-play]")) {
  const times = dataset.play.split(",");
  const show = (step) => {
    [...children].forEach((frame, at) => frame.setAttribute("display", at === step ? "inline" : "none"));
    setTimeout(show, times[step], (step + 1) % times.length);
  };
  show(0);
}
document.querySelector("[type=search]").addEventListener("input", ({ target }) => {
  const words = target.value.toLowerCase().split(/\\s+/);
  for (const button of document.querySelectorAll("[data-copy]")) {
    button.parentElement.hidden = !words.every((word) => button.dataset.copy.toLowerCase().includes(word));
  }
  for (const section of document.querySelectorAll("section")) section.hidden = !section.querySelector("li:not([hidden])");
  document.querySelector("[data-none]").hidden = Boolean(document.querySelector("section:not([hidden])"));
});
document.addEventListener("click", async ({ target }) => {
  const text = target.closest("[data-copy]")?.dataset.copy;
  if (text === undefined) return;
  try {
    await navigator.clipboard.writeText(text);
    toast.textContent = "Copied " + text;
    clearTimeout(timer);
    timer = setTimeout(() => (toast.textContent = ""), 1800);
  } catch {
    prompt("Copy the class", text);
  }
});
`;
