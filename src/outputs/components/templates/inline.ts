/** Puts a sheet in the document or the shadow root of `node`, once. Calls `done` when it is there. */
export function inline(sheet: string, node: Node, done?: (sheet: string) => void): void {
  const root = node.getRootNode();
  const parent = root instanceof ShadowRoot ? root : document.documentElement;
  const holders = Array.from(parent.children).filter((child) => child.hasAttribute("data-sheet"));
  // A newer sheet goes first, since the first element with an id is the one that counts.
  const holder =
    holders.find((child) => child.getAttribute("data-sheet") === sheet) ??
    parent.insertBefore(holderFor(sheet), holders[0] ?? null);
  if (holder.firstChild) done?.(sheet);
  else holder.addEventListener("load", () => done?.(sheet), { once: true });
}

/** Neither a Content-Security-Policy nor Trusted Types lets a script set markup, so the browser parses the sheet. */
function holderFor(sheet: string): HTMLElement {
  const holder = document.createElement("div");
  holder.setAttribute("data-sheet", sheet);
  holder.setAttribute("aria-hidden", "true");
  holder.style.cssText = "position: absolute; width: 0; height: 0; overflow: hidden";
  const request = new XMLHttpRequest();
  request.open("GET", sheet);
  request.overrideMimeType("image/svg+xml");
  request.addEventListener("loadend", () => {
    const sprite = request.status < 300 && request.responseXML?.documentElement;
    if (!sprite) {
      holder.remove();
      return console.error(`The icons at ${sheet} did not load: the status is ${request.status}.`);
    }
    restoreStyles(holder.appendChild(sprite));
    holder.dispatchEvent(new Event("load"));
  });
  request.send();
  return holder;
}

/** A Content-Security-Policy may block the styles in markup, and allows the same ones from a script. */
function restoreStyles(sprite: Element): void {
  const root = sprite.getRootNode() as Document | ShadowRoot;
  for (const element of Array.from(sprite.querySelectorAll<SVGElement>("[style]")))
    element.style.cssText = element.getAttribute("style") ?? "";
  for (const { sheet, media, textContent } of Array.from(sprite.querySelectorAll("style"))) {
    if (sheet || !root.adoptedStyleSheets) continue;
    const rules = new CSSStyleSheet({ media });
    rules.replaceSync(textContent ?? "");
    root.adoptedStyleSheets = [...root.adoptedStyleSheets, rules];
  }
}
