// Runs in the browser, in dev only. A browser keeps an image for as long as its URL is the same, so when a sheet is
// written this gives it a new one, wherever the page has it: now, and in whatever the page draws later.

/** What the server sends after a build. */
export interface Update {
  /** The names of the files that were written. */
  files: string[];
  version: number;
}

interface Hot {
  on(event: string, handle: (update: Update) => void): void;
  send(event: string): void;
}

// Vite provides it only where it finds these very words.
const hot = (import.meta as { hot?: Hot }).hot;
const versions = new Map<string, number>();
const observer = new MutationObserver((records) => {
  for (const { target, addedNodes } of records) {
    for (const node of addedNodes) if (node instanceof Element) refreshAll(node);
    if (target instanceof Element) refresh(target);
  }
});

function versioned(url: string): string {
  const [, path, query = "", fragment = ""] = /^([^?#]*)(\?[^#]*)?(.*)$/s.exec(url) as string[];
  const version = versions.get(unescaped(path.slice(path.lastIndexOf("/") + 1)));
  if (version === undefined || path.startsWith("data:")) return url;
  const rest = query.replace(/[?&]polymer=\d+$/, "");
  return `${path}${rest ? `${rest}&` : "?"}polymer=${version}${fragment}`;
}

function unescaped(name: string): string {
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

function refreshStyle(style: CSSStyleDeclaration): void {
  for (const property of ["background-image", "mask-image", "content"]) {
    const value = style.getPropertyValue(property);
    const fresh = value.replace(/(?<=url\(")[^"]*/g, versioned);
    if (fresh !== value) style.setProperty(property, fresh, style.getPropertyPriority(property));
  }
}

function refreshRules(holder: CSSStyleSheet | CSSRule | null): void {
  try {
    if (holder instanceof CSSImportRule) refreshRules(holder.styleSheet);
    if (holder instanceof CSSStyleRule) refreshStyle(holder.style);
    if (holder && "cssRules" in holder) for (const rule of holder.cssRules) refreshRules(rule);
  } catch {
    // A stylesheet from another origin cannot be read, and is not one of ours.
  }
}

function refresh(element: Element): void {
  if (element.shadowRoot) follow(element.shadowRoot);
  if (element instanceof HTMLStyleElement || element instanceof HTMLLinkElement) refreshRules(element.sheet);
  if (element instanceof HTMLLinkElement) element.addEventListener("load", refreshLoaded);
  if (element.hasAttribute("style")) refreshStyle((element as HTMLElement).style);
  for (const name of element.matches("use, image, img, source, link") ? ["href", "xlink:href", "src", "srcset"] : []) {
    const value = element.getAttribute(name) ?? "";
    const fresh = name === "srcset" ? value.replace(/\S+/g, versioned) : versioned(value);
    if (fresh !== value) element.setAttribute(name, fresh);
  }
}

function refreshLoaded({ target }: Event): void {
  refreshRules((target as HTMLLinkElement).sheet);
}

function refreshAll(root: ParentNode): void {
  if (root instanceof Element) refresh(root);
  for (const element of root.querySelectorAll("*")) refresh(element);
}

function follow(root: Document | ShadowRoot): void {
  observer.observe(root, { subtree: true, childList: true, attributeFilter: ["href", "src", "srcset", "style"] });
  for (const sheet of root.adoptedStyleSheets) refreshRules(sheet);
  refreshAll(root);
}

function everyElement(selector: string, root: ParentNode = document): Element[] {
  const hosts = [...root.querySelectorAll("*")].flatMap(({ shadowRoot }) => shadowRoot ?? []);
  return [...root.querySelectorAll(selector), ...hosts.flatMap((host) => everyElement(selector, host))];
}

/** For the custom element's module, once it has been loaded again. */
export function redrawElements(): void {
  for (const element of everyElement("polymer-icon")) (element as Element & { render?(): void }).render?.();
}

hot?.on("polymer:update", ({ files, version }) => {
  for (const file of files) versions.set(file, version);
  follow(document);
  for (const holder of everyElement("div[data-sheet]")) {
    const url = holder.getAttribute("data-sheet") as string;
    if (versioned(url) !== url)
      void fetch(versioned(url)).then(async (response) => response.ok && (holder.innerHTML = await response.text()));
  }
});
hot?.send("polymer:ready");
