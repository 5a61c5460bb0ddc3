interface Framework {
  /** The paths in `components` that ask for it. */
  paths: RegExp;
  /** A file in templates/. */
  template: string;
  comment(text: string): string;
  /** The start of the template, which has to stay above that comment. */
  opening?: string;
  /** It runs on a server alone. */
  hasNoScript?: true;
  /** Its compiler takes an exported union to end with its first line. */
  hasOneLineExports?: true;
  /** For a server component, which sends no code to the browser: for each template that it cannot include, the one to include instead. */
  forServer?: Record<string, string>;
}

const inScript = (text: string): string => `// ${text}`;
const inMarkup = (text: string): string => `<!-- ${text} -->`;

export const FRAMEWORKS: Record<string, Framework> = {
  react: {
    paths: /\.[jt]sx$/,
    template: "react.tsx",
    comment: inScript,
    forServer: { "react-state": "react-no-state" },
  },
  vue: { paths: /\.vue$/, template: "Icon.vue", comment: inMarkup },
  svelte: { paths: /\.svelte$/, template: "Icon.svelte", comment: inMarkup },
  astro: {
    paths: /\.astro$/,
    template: "Icon.astro",
    comment: inScript,
    opening: "---\n",
    hasNoScript: true,
    hasOneLineExports: true,
  },
  element: { paths: /\.m?[jt]s$/, template: "element.ts", comment: inScript },
};

/** The extension of a path in `components` picks the framework. */
export function frameworkOf(path: string): string {
  return Object.keys(FRAMEWORKS).find((name) => FRAMEWORKS[name].paths.test(path)) as string;
}
