/** To be called once an icon is in the page. It mends what a server's HTML could not get right. */
export function mount(svg: Element, { use, image, picture }: Parts): void {
  // A server may not know where the bundler has put a sheet, and hydrating does not set attributes.
  const mend = (element: Element | null | undefined, name: string, url: string | undefined) => {
    if (element && url && element.getAttribute(name) !== url) element.setAttribute(name, url);
  };
  mend(svg.querySelector("use, image"), "href", (use ?? image)?.href);
  picture?.choices.forEach(({ srcset }, at) => mend(svg.querySelectorAll("source")[at], "srcset", srcset));
  if (picture) mend(svg.querySelector("img"), "src", picture.img.src);

  // A Content-Security-Policy may block a style in markup, and allows the same one from a script.
  const { style } = svg as SVGElement;
  if (style.length === 0 && svg.getAttribute("style")) style.cssText = svg.getAttribute("style") ?? "";
}

import type { Parts } from "./draw.js";
