import { cssTree } from "../support/css-tree.js";
import { editStyleElement, replaceUrls } from "./css/styles.js";
import { HTML_BOX } from "./parse.js";
import { type Element, element, HTML_NAMESPACE, type Node, text, textIn } from "./tree.js";

export const ANIMATIONS: ReadonlySet<string> = new Set(["animate", "animateMotion", "animateTransform", "set"]);

/** What browsers draw. Any other name is dropped, since inside a page it could be taken for HTML. */
const ELEMENTS = new Set([
  ...ANIMATIONS,
  ..."a circle clipPath defs desc ellipse filter g image line linearGradient marker mask mpath path pattern".split(" "),
  ..."polygon polyline radialGradient rect stop style svg switch symbol text textPath title tspan use view".split(" "),
  ..."feBlend feColorMatrix feComponentTransfer feComposite feConvolveMatrix feDiffuseLighting".split(" "),
  ..."feDisplacementMap feDistantLight feDropShadow feFlood feFuncA feFuncB feFuncG feFuncR feGaussianBlur".split(" "),
  ..."feImage feMerge feMergeNode feMorphology feOffset fePointLight feSpecularLighting feSpotLight".split(" "),
  ..."feTile feTurbulence".split(" "),
]);
const ONLY_TEXT = new Set(["title", "desc", "style"]);
/** At-rules that can be confined to one symbol. */
const AT_RULES = /^(media|supports|container|layer|starting-style|font-face|(-\w+-)?keyframes)$/i;

type Warn = (what: string) => void;

/**
 * Removes all that could run, or reach outside the file. A browser ignores the same things in an `<img>`. Only a file
 * that `staysAnImage` can keep a `<foreignObject>`, and only one that holds a styled, empty box.
 */
export function sanitise(node: Element, warn: Warn, staysAnImage: boolean): void {
  if (ONLY_TEXT.has(node.name)) node.children = [text(textIn(node))];
  else if (node.name === "foreignObject") node.children = [bareBox(node.children[0] as Element)];
  else node.children = node.children.filter((child) => (staysAnImage && holdsEmptyBox(child)) || keeps(child, warn));
  for (const name of Object.keys(node.attributes)) {
    const attribute = name.startsWith("var:") ? name.slice(Math.max(3, name.indexOf(".")) + 1) : name;
    const fault = attributeFault(node.name, attribute, node.attributes[name]);
    if (!fault) continue;
    warn(fault);
    delete node.attributes[name];
  }
  if (node.name === "style") dropAtRules(node, warn);
  replaceUrls(node, (url) => {
    if (/^\s*(#|data:)/i.test(url)) return url.trim();
    warn(`a reference to ${url}`);
    return undefined;
  });
  for (const child of node.children) if (child.type === "element") sanitise(child, warn, staysAnImage);
}

function holdsEmptyBox(node: Node): boolean {
  if (node.type !== "element" || node.name !== "foreignObject" || node.children.length !== 1) return false;
  const [box] = node.children;
  return box.type === "element" && box.name === HTML_BOX && box.children.length === 0;
}

function bareBox({ attributes: { style = "" } }: Element): Element {
  return element("div", { xmlns: HTML_NAMESPACE, style });
}

function keeps(node: Node, warn: Warn): boolean {
  if (node.type !== "element") return true;
  if (node.name === "script") warn("a script");
  // Illustrator's own data sits in one that no browser shows.
  if (node.name === "foreignObject" && !/adobe|&ns_/i.test(node.attributes.requiredExtensions ?? ""))
    warn("a <foreignObject>");
  if (ANIMATIONS.has(node.name) && /^\s*(on|(\w+:)?href)/i.test(node.attributes.attributeName ?? "")) {
    warn("an animation of a link or an event handler");
    return false;
  }
  return ELEMENTS.has(node.name);
}

function attributeFault(owner: string, name: string, value: string): string | undefined {
  if (/^on/i.test(name)) return `the event handler ${name}`;
  if (/^ping$/i.test(name)) return "a ping";
  // HTML reads attribute names in any case.
  if (!/^(xlink:)?href$/i.test(name)) return undefined;
  const url = value.replace(/[\p{Cc} ]/gu, "");
  if (url.startsWith("#")) return undefined;
  if (owner === "a") return /^(?!https?:|mailto:|tel:)[^/?#]*:/i.test(url) ? `a ${url.split(":")[0]}: link` : undefined;
  return /^(image|feImage)$/.test(owner) && /^data:/i.test(url) ? undefined : `a reference to ${value.slice(0, 80)}`;
}

function dropAtRules(style: Element, warn: Warn): void {
  editStyleElement(style, (tree) => {
    cssTree().walk(tree, (node, item, list) => {
      const stray = node.type === "Raw" || (node.type === "Rule" && node.prelude.type === "Raw");
      if (node.type === "Atrule" && !AT_RULES.test(node.name)) {
        if (!/^(charset|namespace)$/i.test(node.name)) warn(`an @${node.name} rule`);
        list.remove(item);
      } else if (stray && list) {
        // What the parser could not read cannot be scoped, and so could reach the page.
        if (node.type !== "Raw" || node.value.includes("{")) warn("a style rule that could not be read");
        list.remove(item);
      }
    });
  });
}
