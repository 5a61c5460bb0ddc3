/** The parts of the icon. It has no state, so that a server component can call it. */
export function useDrawing(options: IconOptions, setting: Setting) {
  // If both arguments were handed on as they are, webpack's minimiser would move them here, out of their scope.
  const parts = draw(options, { isLabelled: setting.isLabelled, needsViewBox: setting.needsViewBox });
  const onMount = (part: Element | null) => {
    if (!part?.parentElement) return;
    mount(part.parentElement, parts);
    // A bundler may yet move the sheet to another origin.
    if (parts.toInline) inline(parts.toInline, part);
  };
  // A server component can have no ref.
  return { ...parts, key: undefined, onMount: typeof document === "undefined" ? undefined : onMount };
}

import { inline } from "./inline.js";

import { mount } from "./mount.js";

import { draw, type IconOptions, type Setting } from "./draw.js";
