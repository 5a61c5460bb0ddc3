import type { Typed } from "./icon-table.js";

/** The props that every kind of component has. */
const PROPS = [
  ["name", "IconName", 'As "sprite/source".'],
  ["size?", "number | string", "The longer side, in pixels or as a CSS length. Default: the source's own."],
  ["title?", "string", "What a screen reader says. With none, the icon is hidden from it."],
  ["fill?", "string"],
  ["stroke?", "string"],
  ["strokeWidth?", "number | string"],
];

/** The type `IconOptions`. */
export function optionsType(typed: Typed): string {
  const fields = PROPS.map(([name, type, note]) => `${note ? `  /** ${note} */\n` : ""}  ${name}: ${type};\n`);
  const tags = PROPS.map(
    ([name, type, note]) => ` * @property {${type}} ${name.replace(/(.+)\?/, "[$1]")}${note ? ` ${note}` : ""}\n`,
  );
  return typed(
    `export interface IconOptions {\n${fields.join("")}}\n`,
    `/**\n * @typedef {object} IconOptions\n${tags.join("")} */\n`,
  );
}

/** `draw`, from props to the parts of an `<svg>`. It has no state, so a server component can call it too. */
export function drawText(typed: Typed): string {
  return `${typed("", "/** @param {IconOptions} options @param {boolean} isLabelled @param {Element | ShadowRoot} [root] */\n")}function draw(options${typed(": IconOptions")}, isLabelled${typed(": boolean")}, root${typed("?: Element | ShadowRoot")}) {
  const { name, title, fill, stroke, strokeWidth } = options;
  // A name that has just been typed is blank until the next build.
  if (!icons[name]) console.warn(\`The icon "\${name}" is not built. Check its name, and usedIn in the sprites' config.\`);
  const { width, height, sheet, id, at } = icons[name] ?? { width: 24, height: 24, sheet: "" };
  const [backgroundPosition, backgroundSize] = at?.split(" / ") ?? [];
  const longer = Math.max(width, height);
  const size = options.size ?? longer;
  const scaled = (${typed("side: number", "/** @type {number} */ side")}) => (side === longer ? size : (Number(size) * side) / longer || undefined);
  const isRemote = /^([a-z]+:|\\/\\/)/i.test(sheet);
  if (id && isRemote && typeof document !== "undefined") inline(sheet, root ?? document.documentElement);
  return {
    attributes: {
      viewBox: \`0 0 \${width} \${height}\`,
      width: scaled(width),
      height: scaled(height),
      ...(title || isLabelled ? { role: "img" } : { "aria-hidden": true }),
    },
    style: {
      ...(at && { backgroundImage: sheet, backgroundPosition, backgroundSize, backgroundRepeat: "no-repeat" }),
      ...(at && { backgroundOrigin: "content-box", backgroundClip: "content-box" }),
      "--polymer-fill": fill,
      "--polymer-stroke": stroke,
      "--polymer-stroke-width": strokeWidth,
    },
    href: id && \`\${isRemote ? "" : sheet}#\${id}\`,
  };
}

/** Browsers refuse a symbol from another origin, so such a sheet is fetched once and put in the page.${typed("", " @param {string} sheet @param {Element | ShadowRoot} root")} */
async function inline(sheet${typed(": string")}, root${typed(": Element | ShadowRoot")}) {
  const inlined = Array.from(root.children).filter((child) => child.hasAttribute("data-sheet"));
  if (inlined.some((child) => child.getAttribute("data-sheet") === sheet)) return;
  const holder = root.insertBefore(document.createElement("div"), inlined[0] ?? null);
  holder.setAttribute("data-sheet", sheet);
  holder.setAttribute("aria-hidden", "true");
  holder.style.cssText = "position: absolute; width: 0; height: 0; overflow: hidden";
  try {
    const response = await fetch(sheet);
    if (!response.ok) throw new Error(\`The icons at \${sheet} did not load: the status is \${response.status}.\`);
    holder.innerHTML = await response.text();
  } catch (error) {
    holder.remove();
    reportError(error);
  }
}
`;
}
