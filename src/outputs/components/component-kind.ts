/** The extension of a path in `components` picks the kind. */
export function componentKind(path: string): "vue" | "svelte" | "react" | "element" {
  if (path.endsWith(".vue")) return "vue";
  if (path.endsWith(".svelte")) return "svelte";
  return path.endsWith("x") ? "react" : "element";
}
