import { existsSync, readdirSync } from "node:fs";
import { frameworkOf } from "../../outputs/components/frameworks.js";
import { scriptString } from "../../support/escape.js";
import { kindOf } from "../../support/files.js";
import { fileName, joinPaths, splitExtension } from "../../support/paths.js";
import type { Stack } from "./stacks.js";
import { copiesOf, dependsOn, freePath, packageJson, type Starter, type Wishes } from "./starter.js";

const TAGS = [
  '<Icon name="ui/heart" size={32} title="Like" />',
  '<Icon name="ui/star" size={32} />',
  '<Icon name="ui/search" size={32} color="teal" />',
];

const BEFORE_TYPES = `Add this script to package.json, so that your type check knows of new icons:
"prebuild": "polymer build"`;

/** A typed component over the icons in use, in the framework that package.json names. */
export function applicationStarter(stack: Stack, { sources = "icons", ...wishes }: Wishes): Starter {
  const folder = stack.folder();
  const extension = extensionFor(stack);
  const isElement = frameworkOf(extension) === "element";
  const stem = `${folder}/${isElement ? "icon" : (stack.componentName?.() ?? "Icon")}`;
  const component = freePath(stem + extension, `${folder}/${isElement ? "polymer-icon" : "PolymerIcon"}${extension}`);
  const sprites = wishes.sprites ?? stack.sprites();
  const usedIn = placesOfCode(folder.split("/")[0], sources.split("/")[0]);

  const icons = joinPaths(sources, "ui");
  const files =
    wishes.examples && !existsSync(icons)
      ? ["fixtures/icons", "starters/application"].flatMap((from) => copiesOf(from, icons))
      : undefined;
  const example = freePath(`${stem}${isElement ? "-example" : "Example"}${extension}`);
  const use = isElement
    ? `Import ${example} in your entry`
    : `Put <${splitExtension(fileName(example))[0].replace("polymer-", "Polymer")} />, the default export of ${example}, in a page`;
  const checksTypesFirst = !stack.hasNoPlugin && /"build"\s*:\s*"[^"]*(tsc|type-check)/.test(packageJson());
  const isServed = stack.hasNoPlugin && `${sprites}/`.startsWith("public/");
  return {
    call: "sprite",
    settings: `  // Written by each build: ${isElement ? '<polymer-icon name="ui/heart"></polymer-icon>' : '<Icon name="ui/heart" />'}
  components: ${scriptString(component)},
  // Only the icons that these files name are built. Add any new folder of code here.
  usedIn: [${usedIn.map(scriptString).join(", ")}],
  // ${isServed ? "Where the browser finds a sheet." : "The bundler takes each sheet as an asset, and hashes it."}
  url: ${scriptString(isServed ? `${sprites.slice("public".length)}/:filename` : "relative")},
  svg: {
    // An icon with one colour takes the colour of its text. The others keep theirs.
    currentColor: "auto",
    // No page has a <use> of its own: the component shows each icon, and does so rightly in every browser.
    external: false,
  },
  sass: false,

  sprites: [
    // One sprite for each folder. An installed icon set works too:
    // sprite("iconify:lucide/* => ${joinPaths(sprites, isServed ? "lucide-:hash.svg" : "lucide.svg")}"),
    sprite(${scriptString(`${joinPaths(sources, ":name/*.svg")} => ${joinPaths(sprites, isServed ? ":name-:hash.svg" : ":name.svg")}`)}),
  ],`,
    sources,
    examples: files && { folder: icons, files, what: `${files.length} icons` },
    pages: files ? [{ path: example, data: exampleFor(fileName(component)) }] : [],
    steps: [
      stack.setUp,
      ...(checksTypesFirst ? [BEFORE_TYPES] : []),
      `Run \`npx polymer build\`, which writes ${component}.`,
      `${files ? use : `Import ${component} in a page`}, and start your dev server.`,
      `Put your own SVG files in ${icons}/. ${joinPaths(icons, "bell.svg")} is then named "ui/bell".\nAn icon is built once your code names it.`,
    ],
  };
}

/** Top-level folders that hold what is built, served as it is or never shipped. */
const NOT_CODE = /^(\..*|node_modules|dist|build|out|public|static|coverage|vendor|tmp|tests?|e2e|storybook-static)$/;

/** Patterns for every folder that may hold the application's code, and for its pages. */
function placesOfCode(first: string, sources: string): string[] {
  const folders = readdirSync(".").filter(
    (name) => kindOf(name) === "folder" && !NOT_CODE.test(name) && name !== sources,
  );
  const holds = (folder: string, ending: RegExp, recursive: boolean): boolean =>
    kindOf(folder) === "folder" &&
    readdirSync(folder, { recursive, encoding: "utf8" }).some((name) => ending.test(name));
  const code = folders.filter((name) => holds(name, /\.(m?[jt]sx?|vue|svelte|astro|mdx|html)$/, true));
  const pages = [".", "public"]
    .filter((name) => holds(name, /\.html$/, false))
    .map((name) => joinPaths(name, "*.html"));
  const roots = holds(".", /\.vue$/, false) ? ["*.vue"] : [];
  return [...new Set([first, ...code])].map((name) => `${name}/**`).concat(pages, roots);
}

function extensionFor({ extension }: Stack): string {
  if (extension && extension !== ".jsx") return extension;
  const script = existsSync("tsconfig.json") || dependsOn("typescript") ? ".ts" : ".js";
  if (extension || dependsOn("react")) return `${script}x`;
  if (dependsOn("vue") || dependsOn("svelte")) return dependsOn("vue") ? ".vue" : ".svelte";
  // In such a package, webpack refuses a .js file that imports.
  return script === ".js" && /"type"\s*:\s*"commonjs"/.test(packageJson()) ? ".mjs" : script;
}

function exampleFor(component: string): string {
  const [stem, extension] = splitExtension(component);
  const script = `  import Icon from "./${component}";\n</script>\n\n`;
  if (extension === ".astro") return `---\nimport Icon from "./${component}";\n---\n\n${TAGS.join("\n")}\n`;
  if (extension === ".svelte") return `<script>\n${script}${TAGS.join("\n")}\n`;
  const quoted = TAGS.map((tag) => tag.replace("{32}", '"32"'));
  if (extension === ".vue")
    return `<script setup lang="ts">\n${script}<template>\n  ${quoted.join("\n  ")}\n</template>\n`;
  if (extension.endsWith("x"))
    return `import { Icon } from "./${stem}";\n\nexport default function IconExample() {\n  return (\n    <p>\n      ${TAGS.join("\n      ")}\n    </p>\n  );\n}\n`;
  const elements = quoted.join("").replaceAll("<Icon", "<polymer-icon").replaceAll(" />", "></polymer-icon>");
  return `import "./${stem}${extension === ".mjs" ? extension : ".js"}";\n\ndocument.body.insertAdjacentHTML(\n  "beforeend",\n  '${elements}',\n);\n`;
}
