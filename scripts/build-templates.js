// Puts the components' templates into the bundle as text, each in TypeScript and in JavaScript.
import { readdirSync, readFileSync } from "node:fs";
import { format } from "oxfmt";
import { transform } from "sucrase";

const FOLDER = "src/outputs/components/templates";
/** A comment that starts with a tag gives the types for JavaScript. */
const JSDOC_TYPES = /^ *\/\*\*[\s*]*@[^]*?\*\/\n/gm;

async function withoutTypes(file, text) {
  const transforms = file.endsWith("x") ? ["typescript", "jsx"] : ["typescript"];
  const options = { transforms, jsxRuntime: "preserve", disableESTransforms: true, keepUnusedImports: true };
  const { code, errors } = await format(file, transform(text, options).code, { printWidth: 120 });
  if (errors.length > 0) throw new Error(`${file} without its types: ${errors[0].message}`);
  return code;
}

async function textsOf(file) {
  const text = readFileSync(`${FOLDER}/${file}`, "utf8");
  if (!/\.tsx?$/.test(file)) return [[file, text]];
  const script = file.replace(".ts", ".js");
  return [
    [file, text.replace(JSDOC_TYPES, "")],
    [script, await withoutTypes(file, text)],
  ];
}

const files = readdirSync(FOLDER).filter((file) => !/\.(d\.ts|json)$/.test(file));
const texts = Object.fromEntries((await Promise.all(files.toSorted().map(textsOf))).flat());

export const templateTexts = {
  name: "template-texts",
  setup(build) {
    build.onResolve({ filter: /\/template-texts\.js$/ }, () => ({ path: "texts", namespace: "templates" }));
    build.onLoad({ filter: /./, namespace: "templates" }, () => ({
      contents: `export const TEMPLATE_TEXTS = ${JSON.stringify(texts)};`,
    }));
  },
};
