// Jest runs modules as CommonJS, where the `import.meta` that a component finds its sheets by is a syntax error.
import { createRequire } from "node:module";
import { join, relative, sep } from "node:path";

interface Transformer {
  process(source: string, path: string, options: object): { code: string };
  createTransformer?(config: unknown): Transformer;
  default?: Transformer;
}

interface TransformOptions {
  config: { rootDir: string; transform: [pattern: string, file: string, config: unknown][] };
}

/** Replaces `import.meta`, and hands the file on to the next of the user's transformers that takes it. */
function processFile(source: string, path: string, options: TransformOptions): { code: string } {
  const { rootDir, transform } = options.config;
  // Under jsdom the sheets then lie on the page's own origin, so that nothing is fetched.
  const fromRoot = JSON.stringify(`/${relative(rootDir, path).replaceAll(sep, "/")}`);
  const plain = source.replaceAll(
    "import.meta",
    () => `({ url: new URL(${fromRoot}, globalThis.location?.href ?? "file:///").href })`,
  );
  const [, next] = transform.filter(([pattern]) => new RegExp(pattern).test(path));
  if (!next) {
    throw new Error(
      `polymer-sprites/jest has nothing to compile ${path} with. List your usual transformer after it in Jest's \`transform\`, as in "\\\\.[jt]sx?$": "babel-jest".`,
    );
  }
  const [, file, transformerConfig] = next;
  const loaded = createRequire(join(rootDir, "jest.js"))(file) as Transformer;
  const factory = loaded.default ?? loaded;
  const transformer = factory.createTransformer?.(transformerConfig) ?? factory;
  return transformer.process(plain, path, { ...options, transformerConfig });
}

export default { process: processFile };
