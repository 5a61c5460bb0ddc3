<template>
  <svg
    ref="svg"
    v-bind="icon().attributes"
    :style="icon().style"
    :fill="fill"
    :stroke="stroke"
    :stroke-width="strokeWidth"
  >
    <title v-if="title">{{ title }}</title>
    <use v-if="icon().use" :key="inlined" v-bind="icon().use" />
    <image v-if="icon().image" v-bind="icon().image" />
    <slot />
  </svg>
</template>

<script setup lang="ts">
import { ref, useAttrs, useSlots, watchPostEffect } from "vue";

const props = defineProps<IconOptions>();
const attributes = useAttrs();
const slots = useSlots();
const svg = ref<SVGSVGElement>();
// It is also the key of the <use>, since WebKit needs a new one once the sheet is in the page.
const inlined = ref<string>();
// Not a computed value, since attributes are not reactive.
const icon = () =>
  draw(props, {
    isLabelled: Boolean(attributes["aria-label"] ?? attributes["aria-labelledby"]),
    needsViewBox: Boolean(slots.default || attributes.preserveAspectRatio),
    inlined: inlined.value,
  });

watchPostEffect(() => {
  const { toInline } = icon();
  if (toInline && svg.value) inline(toInline, svg.value, (sheet) => (inlined.value = sheet));
});
</script>

<script lang="ts">
import { inline } from "./inline.js";

import { draw, type IconOptions } from "./draw.js";
</script>
