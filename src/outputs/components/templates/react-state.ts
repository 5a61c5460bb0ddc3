import { useEffect, useRef, useState } from "react";

/** The parts of the icon. WebKit needs a new `<use>`, and so a new key, once the sheet is in the page. */
export function useDrawing(options: IconOptions, setting: Setting) {
  const [inlined, setInlined] = useState<string>();
  const ref = useRef<SVGUseElement & SVGImageElement>(null);
  const { toInline, ...parts } = draw(options, { ...setting, inlined });
  useEffect(() => {
    if (toInline && ref.current) inline(toInline, ref.current, setInlined);
  }, [toInline]);
  return { ...parts, key: inlined, ref };
}

import { inline } from "./inline.js";

import { draw, type IconOptions, type Setting } from "./draw.js";
