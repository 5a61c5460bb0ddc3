<svelte:options namespace="svg" />

<script lang="ts">
  import type { SVGAttributes } from "svelte/elements";

  type Props = IconOptions & Omit<SVGAttributes<SVGSVGElement>, keyof IconOptions>;
  let { name, size, title, strokeWidth, children, style, ...rest }: Props = $props();
  let svg = $state<SVGSVGElement>();
  let inlined = $state<string>();
  const width = $derived(strokeWidth ?? rest["stroke-width"] ?? undefined);
  const isLabelled = $derived(Boolean(rest["aria-label"] ?? rest["aria-labelledby"]));
  const paint = $derived({ fill: rest.fill ?? undefined, stroke: rest.stroke ?? undefined, strokeWidth: width });
  const needsViewBox = $derived(Boolean(children || rest.preserveAspectRatio));
  const icon = $derived(draw({ name, size, title, ...paint }, { isLabelled, needsViewBox, inlined }));
  const declarations = $derived(
    Object.entries(icon.style).flatMap(([key, value]) => (value === undefined ? [] : `${key.replace(/[A-Z]/g, "-$&")}: ${value};`)),
  );

  $effect(() => {
    if (icon.toInline && svg) inline(icon.toInline, svg, (sheet) => (inlined = sheet));
  });
</script>

<svg bind:this={svg} {...icon.attributes} {...rest} stroke-width={width} style={[...declarations, style].join(" ")}>
  {#if title}<title>{title}</title>{/if}
  <!-- WebKit needs a new <use> once the sheet is in the page. -->
  {#key inlined}{#if icon.use}<use {...icon.use} />{/if}{/key}
  {#if icon.image}<image {...icon.image} />{/if}
  {@render children?.()}
</svg>

<script module lang="ts">
import { inline } from "./inline.js";

import { draw, type IconOptions } from "./draw.js";
</script>
