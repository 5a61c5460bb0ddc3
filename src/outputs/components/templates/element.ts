const PAINT = ["color", "fill", "stroke", "stroke-width"];

/** `<polymer-icon name="sprite/source" size="20" title="…">`. A server has no elements, and there it does nothing. */
export class IconElement extends (globalThis.HTMLElement ?? Object) {
  static observedAttributes = ["name", "size", "title", "aria-label", "aria-labelledby", ...PAINT];

  /** @type {IconName} */
  get name(): IconOptions["name"] {
    return this.getAttribute("name") as IconOptions["name"];
  }

  set name(name: IconOptions["name"]) {
    this.setAttribute("name", name);
  }

  connectedCallback() {
    this.render();
  }

  attributeChangedCallback() {
    if (this.isConnected) this.render();
  }

  render(inlined?: string) {
    const [size, title, fill, stroke, strokeWidth] = ["size", "title", "fill", "stroke", "stroke-width"].map(
      (key) => this.getAttribute(key) ?? undefined,
    );
    const isLabelled = this.hasAttribute("aria-label") || this.hasAttribute("aria-labelledby");
    const options = { name: this.name, size, title, fill, stroke, strokeWidth };
    const { attributes, style, use, image, toInline } = draw(options, { isLabelled, inlined });

    const passed = [...PAINT, "aria-label", "aria-labelledby"].map((key) => [key, this.getAttribute(key)]);
    const svg = svgElement("svg", { ...attributes, ...Object.fromEntries(passed) });
    for (const [key, value] of Object.entries(style))
      svg.style.setProperty(key.replace(/[A-Z]/g, "-$&"), String(value ?? ""));
    if (title) svg.appendChild(svgElement("title", {})).textContent = title;
    if (use) svg.append(svgElement("use", use));
    if (image) svg.append(svgElement("image", image));
    this.replaceChildren(svg);
    if (toInline) inline(toInline, this, (sheet) => svg.isConnected && this.render(sheet));
  }
}

function svgElement(name: string, attributes: object): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes))
    if (value !== undefined && value !== null) element.setAttribute(key, String(value));
  return element;
}

declare global {
  interface HTMLElementTagNameMap {
    "polymer-icon": IconElement;
  }
}

import { inline } from "./inline.js";

import { draw, type IconOptions } from "./draw.js";

// When this file is loaded again, as by a hot update, the element that is defined takes on the new icons.
const defined = globalThis.customElements?.get("polymer-icon");
if (defined) defined.prototype.render = IconElement.prototype.render;
else globalThis.customElements?.define("polymer-icon", IconElement);
