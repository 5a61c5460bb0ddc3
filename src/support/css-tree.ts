import { createRequire } from "node:module";
import { once } from "./once.js";

type CssTree = typeof import("css-tree");

/** Loaded on first use, since most icons have no CSS, and from its one-file build, which loads far sooner. */
export const cssTree: () => CssTree = once(() => {
  const entry = process.features.require_module ? "css-tree/dist/csstree.esm" : "css-tree";
  return createRequire(import.meta.url)(entry) as CssTree;
});
