/** The parts of the icon. It has no state, so that a server component can call it. */
export function useDrawing(options: IconOptions, setting: Setting) {
  const { toInline, ...parts } = draw(options, setting);
  // A bundler may yet move the sheet to another origin.
  if (toInline && typeof document !== "undefined") inline(toInline, document);
  return { ...parts, key: undefined, ref: undefined };
}

import { inline } from "./inline.js";

import { draw, type IconOptions, type Setting } from "./draw.js";
