<svelte:options namespace="svg" />

<script lang="ts">
  import type { SVGAttributes } from "svelte/elements";

  // The page's rules for its own images must not move a sheet.
  const UNSTYLED = "all: unset; display: block; width: 100%; height: 100%";

  type Props = IconOptions & Omit<SVGAttributes<SVGSVGElement>, keyof IconOptions>;
  let { name, size, title, strokeWidth, children, style, ...rest }: Props = $props();
  let svg = $state<SVGSVGElement>();
  let inlined = $state<string>();
  const width = $derived(strokeWidth ?? rest["stroke-width"]);
  const isLabelled = $derived(Boolean(rest["aria-label"] ?? rest["aria-labelledby"]));
  const paint = $derived({ fill: rest.fill, stroke: rest.stroke, strokeWidth: width });
  const needsViewBox = $derived(Boolean(children || rest.preserveAspectRatio));
  const icon = $derived(draw({ name, size, title, ...paint }, { isLabelled, needsViewBox, inlined }));
  const declarations = $derived(Object.entries(icon.style ?? {}).map(([key, value]) => `${key}: ${value};`));
  const styles = $derived([...declarations, style].join(" ").trim() || undefined);

  $effect(() => {
    if (!svg) return;
    mount(svg, icon);
    if (icon.toInline) inline(icon.toInline, svg, (sheet) => (inlined = sheet));
  });
</script>

<svg bind:this={svg} {...icon.attributes} {...withSymbols(rest)} stroke-width={width} style={styles}>
  {#if title}<title>{title}</title>{/if}
  <!-- WebKit needs a new <use> once the sheet is in the page. -->
  {#key inlined}{#if icon.use}<use {...icon.use} />{/if}{/key}
  {#if icon.image}<image {...icon.image} clip-path={icon.clip} />{/if}
  {#if icon.picture}
    <g clip-path={icon.clip}>
      <foreignObject {...icon.picture.box}>
        <picture style={UNSTYLED}>
          {#each icon.picture.choices as { type, srcset } (type)}<source {type} {srcset} />{/each}
          <img {...icon.picture.img} alt="" style={UNSTYLED} />
        </picture>
      </foreignObject>
    </g>
  {/if}
  {#if icon.markup}{@html icon.markup}{/if}
  {@render children?.()}
</svg>

<script module lang="ts">
/** The props that have a value, and the attachments, whose keys are symbols. */
function withSymbols(props: object) {
  const attachments = Object.getOwnPropertySymbols(props).map((key) => [key, Reflect.get(props, key)]);
  return { ...given(props), ...Object.fromEntries(attachments) };
}

import { inline } from "./inline.js";

import { mount } from "./mount.js";

import { draw, given, type IconOptions } from "./draw.js";
</script>
