import type { Declaration } from "./declarations.js";

/** The properties that every browser also reads as attributes, in the same syntax. */
const PRESENTATION_ATTRIBUTES = new Set(
  `alignment-baseline baseline-shift clip-path clip-rule color color-interpolation color-interpolation-filters direction
  display dominant-baseline fill fill-opacity fill-rule filter flood-color flood-opacity font-family font-size
  font-stretch font-style font-variant font-weight image-rendering letter-spacing lighting-color marker-end marker-mid
  marker-start mask mask-type opacity overflow paint-order shape-rendering stop-color stop-opacity stroke
  stroke-dasharray stroke-dashoffset stroke-linecap stroke-linejoin stroke-miterlimit stroke-opacity stroke-width
  text-anchor text-decoration text-rendering unicode-bidi vector-effect visibility word-spacing writing-mode`.split(
    /\s+/,
  ),
);
const NOT_OF_THE_LOOK =
  /^(-\w+-)?((animation|transition|solid|-inkscape)(-.*)?|cursor|pointer-events|user-select|will-change|enable-background)$/;
const SHORTHANDS = /^(font|marker|mask|overflow|text-decoration|white-space)(?=-|$)/;

export function canBeAttribute(property: string): boolean {
  return PRESENTATION_ATTRIBUTES.has(property);
}

/** Whether it can change a still picture. */
export function isOfTheLook({ property }: Declaration): boolean {
  return !NOT_OF_THE_LOOK.test(property);
}

/** One name for the properties that can override each other: a shorthand, its parts, and their prefixed forms. */
export function familyOf(property: string): string {
  const plain = property.replace(/^-webkit-/, "");
  return SHORTHANDS.exec(plain)?.[0] ?? plain;
}
