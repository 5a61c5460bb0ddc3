import { useState } from "react";

/** The parts of the icon. WebKit needs a new `<use>`, and so a new key, once the sheet is in the page. */
export function useDrawing(options: IconOptions, setting: Setting) {
  const [inlined, setInlined] = useState<string>();
  const parts = draw(options, { ...setting, inlined });
  const onMount = (part: Element | null) => {
    if (!part?.parentElement) return;
    mount(part.parentElement, parts);
    if (parts.toInline) inline(parts.toInline, part, setInlined);
  };
  return { ...parts, key: inlined, onMount };
}

import { inline } from "./inline.js";

import { mount } from "./mount.js";

import { draw, type IconOptions, type Setting } from "./draw.js";
