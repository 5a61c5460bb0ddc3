import type { Sprite } from "../../compile/compile.js";
import { GENERATED } from "../../compile/signature.js";
import type { Unused } from "../../sources/plan-rules.js";
import type { UrlOf } from "../urls.js";
import { componentKind } from "./component-kind.js";
import { drawText, optionsType } from "./draw-text.js";
import { iconTable, nameType, type Typed } from "./icon-table.js";

/** The code that all the kinds share. The names come last, since a whole icon set has thousands. */
interface Parts {
  typed: Typed;
  options: string;
  icons: string;
  draw: string;
  names: string;
}

export function componentText(path: string, sprites: Sprite[], unused: Unused[], urlOf: UrlOf): string {
  const typed: Typed = (typeScript, javaScript = "") => (/\.m?jsx?$/.test(path) ? javaScript : typeScript);
  const parts: Parts = {
    typed,
    options: optionsType(typed),
    icons: iconTable(sprites, urlOf, typed),
    draw: drawText(typed),
    names: nameType(sprites, unused, typed),
  };
  const needsBrowser = sprites.some(({ options }) => options.format === "svg" && /^(https?:)?\/\//i.test(options.url));
  return { vue, svelte, react, element: customElement }[componentKind(path)](parts, needsBrowser);
}

/** A server component sends no code to the browser, and a sheet on another origin needs some. */
function react({ typed, options, icons, draw, names }: Parts, needsBrowser: boolean): string {
  const props = (svgProps: string): string => `IconOptions & Omit<${svgProps}<SVGSVGElement>, keyof IconOptions>`;
  return `// ${GENERATED}
${needsBrowser ? '"use client";\n' : ""}${typed('import type { SVGProps } from "react";\n')}
${options}
${typed(`export type IconProps = ${props("SVGProps")};`, `/** @typedef {${props('import("react").SVGProps')}} IconProps */`)}

${typed("", "/** @param {IconProps} props */\n")}export function Icon({ name, size, title, children, ...rest }${typed(": IconProps")}) {
  const isLabelled = Boolean(rest["aria-label"] ?? rest["aria-labelledby"]);
  const { attributes, style, href } = draw({ ...rest, name, size, title }, isLabelled);
  return (
    <svg {...attributes} {...rest} style={{ ...style, ...rest.style }}>
      {title && <title>{title}</title>}
      {href && <use href={href} />}
      {children}
    </svg>
  );
}

${draw}
${icons}
${names}`;
}

function vue({ options, icons, draw, names }: Parts): string {
  return `<!-- ${GENERATED} -->
<template>
  <svg v-bind="icon().attributes" :style="icon().style" :fill="fill" :stroke="stroke" :stroke-width="strokeWidth">
    <title v-if="title">{{ title }}</title>
    <use v-if="icon().href" :href="icon().href" />
    <slot />
  </svg>
</template>

<script setup lang="ts">
import { useAttrs } from "vue";

const props = defineProps<IconOptions>();
const attributes = useAttrs();
// Not a computed value, since attributes are not reactive.
const icon = () => draw(props, Boolean(attributes["aria-label"] ?? attributes["aria-labelledby"]));
</script>

<script lang="ts">
${options}
${draw}
${icons}
${names}</script>
`;
}

function svelte({ options, icons, draw, names }: Parts): string {
  return `<!-- ${GENERATED} -->
<svelte:options namespace="svg" />

<script lang="ts">
  import type { SVGAttributes } from "svelte/elements";

  type Props = IconOptions & Omit<SVGAttributes<SVGSVGElement>, keyof IconOptions>;
  let { name, size, title, strokeWidth, children, style, ...rest }: Props = $props();
  const width = $derived(strokeWidth ?? rest["stroke-width"] ?? undefined);
  const isLabelled = $derived(Boolean(rest["aria-label"] ?? rest["aria-labelledby"]));
  const icon = $derived(draw({ ...rest, name, size, title, strokeWidth: width }, isLabelled));
  const declarations = $derived(
    Object.entries(icon.style).flatMap(([key, value]) => (value === undefined ? [] : \`\${key.replace(/[A-Z]/g, "-$&")}: \${value};\`)),
  );
</script>

<svg {...icon.attributes} {...rest} stroke-width={width} style={[...declarations, style].join(" ")}>
  {#if title}<title>{title}</title>{/if}
  {#if icon.href}<use href={icon.href} />{/if}
  {@render children?.()}
</svg>

<script module lang="ts">
${options}
${draw}
${icons}
${names}</script>
`;
}

function customElement({ typed, options, icons, draw, names }: Parts): string {
  const tagTypes = `
declare global {
  interface HTMLElementTagNameMap {
    "polymer-icon": IconElement;
  }
}
`;
  return `// ${GENERATED}

${options}
const SVG = "http://www.w3.org/2000/svg";
const PAINT = ["color", "fill", "stroke", "stroke-width"];

/** \`<polymer-icon name="sprite/source" size="20" title="…">\`. A server has no elements, and there it does nothing. */
export class IconElement extends (globalThis.HTMLElement ?? Object) {
  static observedAttributes = ["name", "size", "title", "aria-label", "aria-labelledby", ...PAINT];

${typed("", "  /** @type {IconName} */\n")}  get name()${typed(": IconName")} {
    return ${typed('this.getAttribute("name") as IconName', '/** @type {IconName} */ (this.getAttribute("name"))')};
  }

  set name(name${typed(": IconName")}) {
    this.setAttribute("name", name);
  }

  connectedCallback() {
    this.render();
  }

  attributeChangedCallback() {
    if (this.isConnected) this.render();
  }

  render() {
    const [size, title, fill, stroke, strokeWidth] = ["size", "title", "fill", "stroke", "stroke-width"].map(
      (key) => this.getAttribute(key) ?? undefined,
    );
    const isLabelled = this.hasAttribute("aria-label") || this.hasAttribute("aria-labelledby");
    const root = this.getRootNode();
    const options = { name: this.name, size, title, fill, stroke, strokeWidth };
    const { attributes, style, href } = draw(options, isLabelled, root instanceof ShadowRoot ? root : undefined);

    const svg = document.createElementNS(SVG, "svg");
    const passed = [...PAINT, "aria-label", "aria-labelledby"].map((key) => [key, this.getAttribute(key)]);
    for (const [key, value] of [...Object.entries(attributes), ...passed])
      if (value !== undefined && value !== null) svg.setAttribute(String(key), String(value));
    for (const [key, value] of Object.entries(style)) svg.style.setProperty(key.replace(/[A-Z]/g, "-$&"), String(value ?? ""));
    if (title) svg.appendChild(document.createElementNS(SVG, "title")).textContent = title;
    if (href) svg.appendChild(document.createElementNS(SVG, "use")).setAttribute("href", href);
    this.replaceChildren(svg);
  }
}

${draw}
${icons}
// When this file is loaded again, as by a hot update, the element that is defined takes on the new icons.
const defined = globalThis.customElements?.get("polymer-icon");
if (defined) defined.prototype.render = IconElement.prototype.render;
else globalThis.customElements?.define("polymer-icon", IconElement);
${typed(tagTypes)}
${names}`;
}
