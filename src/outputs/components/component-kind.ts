interface ComponentKind {
  /** The paths in `components` that ask for it. */
  paths: RegExp;
  /** A file in templates/. */
  template: string;
  comment(text: string): string;
  /** For a server component, which sends no code to the browser: the templates that stand in for others. */
  forServer?: Record<string, string>;
}

const inScript = (text: string): string => `// ${text}`;
const inMarkup = (text: string): string => `<!-- ${text} -->`;

export const COMPONENT_KINDS: Record<string, ComponentKind> = {
  react: {
    paths: /\.[jt]sx$/,
    template: "react.tsx",
    comment: inScript,
    forServer: { "react-state": "react-no-state" },
  },
  vue: { paths: /\.vue$/, template: "Icon.vue", comment: inMarkup },
  svelte: { paths: /\.svelte$/, template: "Icon.svelte", comment: inMarkup },
  element: { paths: /\.m?[jt]s$/, template: "element.ts", comment: inScript },
};

/** The extension of a path in `components` picks the kind. */
export function componentKind(path: string): string {
  return Object.keys(COMPONENT_KINDS).find((kind) => COMPONENT_KINDS[kind].paths.test(path)) as string;
}
