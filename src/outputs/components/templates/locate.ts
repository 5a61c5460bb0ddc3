// oxlint-disable-next-line no-underscore-dangle -- webpack names it
declare const __webpack_public_path__: string | undefined;

/**
 * A sheet's URL, the same on a server as in the browser. Every bundler knows `asUrl`, but for a server Vite fills in only
 * `asImport`. Empty where a server cannot know it.
 */
export function locate(asUrl: URL, asImport: () => object): string {
  let href = asUrl.href;
  try {
    const { BASE_URL } = (import.meta as unknown as { env: { BASE_URL: string } }).env;
    const [imported] = Object.values(asImport());
    if (typeof imported === "string") href = imported;
    if (BASE_URL.includes("//")) return href;
  } catch {
    // It is not Vite.
  }
  if (globalThis.location || !href.startsWith("file:")) return href.replace(`${globalThis.location?.origin}/`, "/");
  const isFromRoot = typeof __webpack_public_path__ === "string" && __webpack_public_path__.startsWith("/");
  return isFromRoot ? asUrl.pathname + asUrl.search : "";
}
