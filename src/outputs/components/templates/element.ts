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
    // A name that was set before the element was defined hides the accessors.
    const early = Object.getOwnPropertyDescriptor(this, "name");
    if (early && Reflect.deleteProperty(this, "name")) this.name = early.value;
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
    const { attributes, style, use, image, picture, markup, clip, toInline } = draw(options, { isLabelled, inlined });

    const passed = [...PAINT, "aria-label", "aria-labelledby"].map((key) => [key, this.getAttribute(key)]);
    const svg = svgElement("svg", { ...attributes, ...Object.fromEntries(passed) });
    for (const [key, value] of Object.entries(style ?? {})) svg.style.setProperty(key, value);
    if (title) svg.appendChild(svgElement("title", {})).textContent = title;
    if (use) svg.append(svgElement("use", use));
    if (image) svg.append(svgElement("image", { ...image, "clip-path": clip }));
    if (picture) {
      const group = svg.appendChild(svgElement("g", { "clip-path": clip }));
      group.appendChild(svgElement("foreignObject", picture.box)).append(pictureElement(picture));
    }
    if (markup) svg.insertAdjacentHTML("beforeend", markup);
    this.replaceChildren(svg);
    giveBox(this, attributes.width, attributes.height);
    if (toInline) inline(toInline, this, (sheet) => svg.isConnected && this.render(sheet));
  }
}

/** Gives the element a size that any rule of the page's beats, and has the `<svg>` fill it. */
function giveBox(host: HTMLElement, width: unknown, height: unknown): void {
  const root = host.shadowRoot ?? host.attachShadow({ mode: "open" });
  if (!root.firstChild) root.append(document.createElement("slot"));
  if (!root.adoptedStyleSheets) return;
  const rules = new CSSStyleSheet();
  rules.replaceSync(`:host { display: inline-block; flex: none }
    :host([hidden]) { display: none }
    ::slotted(svg) { display: block; width: 100%; height: ${height ? "100%" : "auto"} }`);
  const lengthOf = (side: unknown) => String(side ?? "auto").replace(/^[\d.]+$/, "$&px");
  Object.assign((rules.cssRules[0] as CSSStyleRule).style, { width: lengthOf(width), height: lengthOf(height) });
  root.adoptedStyleSheets = [rules];
}

function pictureElement({ choices, img }: NonNullable<Parts["picture"]>): HTMLElement {
  const picture = document.createElement("picture");
  for (const choice of choices) picture.append(withAttributes(document.createElement("source"), choice));
  // It gets its URL once it is in the <picture>, or the browser would fetch that too.
  const image = withAttributes(picture.appendChild(document.createElement("img")), img);
  for (const { style } of [picture, image]) style.cssText = "all: unset; display: block; width: 100%; height: 100%";
  return picture;
}

function svgElement(name: string, attributes: object): SVGElement {
  return withAttributes(document.createElementNS("http://www.w3.org/2000/svg", name), attributes);
}

function withAttributes<Made extends Element>(element: Made, attributes: object): Made {
  for (const [key, value] of Object.entries(given(attributes))) element.setAttribute(key, String(value));
  return element;
}

declare global {
  interface HTMLElementTagNameMap {
    "polymer-icon": IconElement;
  }
}

import { inline } from "./inline.js";

import { draw, given, type IconOptions, type Parts } from "./draw.js";

// When this file is loaded again, as by a hot update, the element that is defined takes on the new icons.
const defined = globalThis.customElements?.get("polymer-icon");
if (defined) defined.prototype.render = IconElement.prototype.render;
else globalThis.customElements?.define("polymer-icon", IconElement);
