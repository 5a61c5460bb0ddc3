<template>
  <svg ref="svg" v-bind="attributesOf(icon())">
    <title v-if="title">{{ title }}</title>
    <use v-if="icon().use" :key="inlined" v-bind="icon().use" data-allow-mismatch="attribute" />
    <image v-else-if="icon().image" v-bind="icon().image" :clip-path="icon().clip" data-allow-mismatch="attribute" />
    <g v-else-if="icon().picture" :clip-path="icon().clip">
      <foreignObject v-bind="icon().picture?.box">
        <picture :style="UNSTYLED">
          <source v-for="one in icon().picture?.choices" :key="one.type" v-bind="one" data-allow-mismatch="attribute" />
          <img v-bind="icon().picture?.img" :style="UNSTYLED" data-allow-mismatch="attribute" />
        </picture>
      </foreignObject>
    </g>
    <g v-else-if="icon().markup" v-html="icon().markup" />
    <slot />
  </svg>
</template>

<script setup lang="ts">
import { mergeProps, ref, useAttrs, useSlots, watchPostEffect } from "vue";

defineOptions({ inheritAttrs: false });
const props = defineProps<IconOptions>();
const attributes = useAttrs();
const slots = useSlots();
const svg = ref<SVGSVGElement>();
// It is also the key of the <use>, since WebKit needs a new one once the sheet is in the page.
const inlined = ref<string>();
// The page's rules for its own images must not move a sheet.
const UNSTYLED = "all: unset; display: block; width: 100%; height: 100%";

// Not a computed value, since attributes are not reactive.
const icon = () =>
  draw(props, {
    isLabelled: Boolean(attributes["aria-label"] ?? attributes["aria-labelledby"]),
    needsViewBox: Boolean(slots.default || attributes.preserveAspectRatio),
    inlined: inlined.value,
  });

function attributesOf({ attributes: own, style }: ReturnType<typeof icon>) {
  const { fill, stroke, strokeWidth } = props;
  return mergeProps(given({ ...own, style, fill, stroke, "stroke-width": strokeWidth }), given(attributes));
}

watchPostEffect(() => {
  const parts = icon();
  if (!svg.value) return;
  mount(svg.value, parts);
  if (parts.toInline) inline(parts.toInline, svg.value, (sheet) => (inlined.value = sheet));
});
</script>

<script lang="ts">
import { inline } from "./inline.js";

import { mount } from "./mount.js";

import { draw, given, type IconOptions } from "./draw.js";
</script>
