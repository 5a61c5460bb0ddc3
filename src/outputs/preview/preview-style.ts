const DARK = `color-scheme: dark; --ink: #e8eaf2; --faint: #a3abbd; --line: #2c3243; --paper: #101219; --card: #1a1d27; --accent: #b0a6ff;
  --plain: #454c60; --check: repeating-conic-gradient(#555d74 0 25%, #454c60 0 50%) 0 0 / 12px 12px;`;

/**
 * The page's own look. Its rules hang on attributes and elements, so that no sprite's class can clash with them.
 * The dark stage is a middle grey, on which black icons still show.
 */
export const PREVIEW_STYLE = `
:root { color-scheme: light; --ink: #1c2130; --faint: #5f697d; --line: #e2e5ec; --paper: #f6f7fa; --card: #fff; --accent: #5b4bdb;
  --plain: #fff; --check: repeating-conic-gradient(#dfe2e9 0 25%, #fff 0 50%) 0 0 / 12px 12px; --stage: var(--plain); }
body:has(> header [value="dark"]:checked) { ${DARK} --stage: var(--plain); }
@media (prefers-color-scheme: dark) { body:not(:has(> header [value="light"]:checked)) { ${DARK} --stage: var(--plain); } }
body:has(> header [value="chequered"]:checked) { --stage: var(--check) !important; }
[hidden] { display: none !important; }
body { min-height: 100vh; margin: 0; background: var(--paper); color: var(--ink); font: 14px/1.45 Inter, system-ui, sans-serif; }
header { display: flex; flex-direction: column; gap: 12px; box-sizing: border-box; padding: 16px; background: var(--card); border-bottom: 1px solid var(--line); }
h1, h2 { margin: 0; font-size: 19px; letter-spacing: -0.02em; overflow-wrap: anywhere; }
small, figure { color: var(--faint); font-size: 13px; }
small b, figure b { color: var(--ink); font-weight: 600; }
a { color: var(--accent); text-decoration: none; }
a:hover { text-decoration: underline; }
nav { display: flex; flex-wrap: wrap; gap: 4px 16px; max-height: 30vh; overflow: auto; }
nav > * { display: flex; gap: 6px; justify-content: space-between; align-items: baseline; padding: 3px 0; overflow-wrap: anywhere; }
[type="search"] { padding: 8px 12px; border: 1px solid var(--line); border-radius: 8px; background: var(--paper); color: inherit; font: inherit; }
[role="radiogroup"] { position: relative; display: flex; padding: 3px; border-radius: 9px; background: var(--paper); font-size: 13px; }
[role="radiogroup"] label { flex: auto; padding: 5px 0; border-radius: 6px; color: var(--faint); text-align: center; cursor: pointer; }
[role="radiogroup"] label:has(:checked) { background: var(--card); color: var(--ink); box-shadow: 0 1px 2px #0003; }
[role="radiogroup"] input { position: absolute; opacity: 0; }
[role="radiogroup"] label:has(:focus-visible), :focus-visible { outline: 2px solid var(--accent); outline-offset: -2px; }
main { padding: 0 16px 48px; }
section { padding-bottom: 16px; }
[data-heading] { position: sticky; top: 0; z-index: 2; display: flex; flex-wrap: wrap; gap: 0 14px; align-items: baseline; padding: 14px 0 10px; background: var(--paper); }
[data-heading] > span { display: flex; gap: 14px; margin-left: auto; }
[data-heading] > small { width: 100%; }
ul { display: grid; grid-template-columns: repeat(auto-fill, minmax(calc(var(--side) + 20px), 1fr)); gap: 8px; margin: 0; padding: 0; list-style: none; }
ul + ul { margin-top: 8px; content-visibility: auto; contain-intrinsic-height: auto 9000px; }
[data-found] ul + ul { content-visibility: visible; }
li > button { display: flex; flex-direction: column; width: 100%; height: 100%; padding: 0; overflow: hidden; border: 1px solid var(--line);
  border-radius: 10px; background: var(--card); color: inherit; font: inherit; cursor: copy; }
li > button:hover { border-color: var(--accent); }
[data-stage] { display: grid; place-items: safe center; box-sizing: border-box; width: 100%; height: max(64px, var(--tall) + 16px);
  padding: 8px; overflow: hidden; background: var(--stage); }
[data-fitted] { position: relative; }
[data-fitted] > * { position: absolute !important; top: 0; left: 0; transform: scale(var(--scale)); transform-origin: 0 0; }
button > small { box-sizing: border-box; width: 100%; padding: 4px 6px 0; color: inherit; font-size: 12px; line-height: 15px; overflow-wrap: anywhere; }
button > small + span { width: 100%; padding-bottom: 5px; color: var(--faint); font-size: 11px; line-height: 15px; }
details { margin-top: 12px; scroll-margin-top: 104px; }
summary { width: fit-content; color: var(--accent); cursor: pointer; }
[data-sheets] { display: flex; flex-wrap: wrap; gap: 12px; align-items: start; margin-top: 12px; }
figure { box-sizing: border-box; max-width: 100%; margin: 0; padding: 14px; border: 1px solid var(--line); border-radius: 10px; background: var(--card); overflow-wrap: anywhere; }
figcaption { max-width: 340px; margin-bottom: 10px; }
figure p { max-width: 340px; margin: 10px 0 0; }
[data-scroll] { max-height: 420px; padding: 1px; overflow: auto; }
[data-scroll] > div { width: fit-content; background: var(--check); }
[data-scroll] svg { display: block; overflow: visible; }
[data-sheet] { background-repeat: no-repeat; background-size: 100% 100%; }
[data-frames] { fill: none; stroke: #e5399b; stroke-opacity: 0.7; }
[data-source] { position: relative; display: block; }
[data-source] > i { position: absolute; transform-origin: 0 0; }
[data-stage] [data-source] { outline: 1px dashed #8885; }
[data-source="pixels"] { image-rendering: pixelated; }
[data-source="sdf"] > i { filter: url("#polymer:sdf"); }
[data-compare] { display: flex; gap: 12px; text-align: center; }
[data-compare] > div { min-width: 0; }
[data-compare] :is(img, [data-source]) { display: block; width: 100%; height: auto; background: var(--stage); image-rendering: pixelated; }
output { position: fixed; z-index: 3; right: 16px; bottom: 24px; left: 16px; width: fit-content; margin: auto; padding: 9px 16px; border-radius: 8px;
  background: var(--ink); color: var(--paper); overflow-wrap: anywhere; }
output:empty { display: none; }
@media (min-width: 760px) {
  header { position: fixed; inset: 0 auto 0 0; width: 248px; border: 0; border-right: 1px solid var(--line); }
  nav { flex-flow: column; gap: 0; max-height: none; }
  main { margin-left: 248px; padding-inline: 24px; }
  [data-narrow] { display: none; }
}
`;
