import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { assert, test } from "./support/harness.js";
import { REPO } from "./support/project.js";

/** A module may import from its own row and from those below it. The linter forbids cycles. */
const LAYERS = [
  ["cli", "worker.ts"],
  ["integrations"],
  ["index.ts", "runtime"],
  ["library"],
  ["compat"],
  ["project"],
  ["plugins", "kinds"],
  ["outputs"],
  ["compile"],
  ["raster"],
  ["colours", "svg"],
  ["pipeline.ts"],
  ["sources"],
  ["config"],
  ["formats"],
  ["pixels"],
  ["layout", "kernels"],
  ["support"],
  ["model.ts", "errors.ts"],
];

/** The imports that point up. All but the last are of types alone, and that one is loaded when it is needed. */
const EXCEPTIONS = [
  ["config/extension.ts", "kinds/kind.ts"],
  ["config/options.ts", "kinds/kind.ts"],
  ["config/rules.ts", "kinds/kind.ts"],
  ["model.ts", "formats/sheet/table.ts"],
  ["formats/source/table.ts", "svg/librsvg/open-svg.ts"],
];

const files = readdirSync(join(REPO, "src"), { recursive: true })
  .filter((file) => file.endsWith(".ts"))
  .map((file) => ({ file: file.replaceAll("\\", "/"), text: readFileSync(join(REPO, "src", file), "utf8") }));
const partOf = (file) => file.split("/")[0];
const rowOf = (file) => LAYERS.findIndex((row) => row.includes(partOf(file)));

test("imports point down the layers, and no front door imports another", () => {
  const imports = files.flatMap(({ file, text }) =>
    [...text.matchAll(/(?:from |import\()"(\.[^"]+)\.js"/g)].map(([, to]) => [
      file,
      `${posix.join(posix.dirname(file), to)}.ts`,
    ]),
  );
  assert.ok(imports.length > 500);
  assert.deepEqual(
    files.filter(({ file }) => rowOf(file) < 0),
    [],
  );
  assert.deepEqual(
    imports.filter(([from, to]) => partOf(from) !== partOf(to) && rowOf(to) <= rowOf(from)).toSorted(),
    EXCEPTIONS.toSorted(),
  );
});

test("only the command line prints or exits", () => {
  // The components' text runs in the user's page.
  const talkers = files.filter(
    ({ file, text }) => !file.includes("/templates/") && /console\.|process\.(stdout|stderr|exit)/.test(text),
  );
  assert.deepEqual([...new Set(talkers.map(({ file }) => partOf(file)))], ["cli"]);
});

/** The files in which a pattern is found. */
const usersOf = (pattern) => files.flatMap(({ file, text }) => (pattern.test(text) ? file : [])).toSorted();

test("only `compile` runs a pipeline", () => {
  assert.deepEqual(usersOf(/\.loadPipeline\(/), ["compile/compile.ts"]);
});

test("outside kinds/, nothing asks which kind a sprite is", () => {
  const asks = /options\.(atlas|map)\b|kind(\.name)? [!=]== ("(atlas|map|sheet|symbols)"|[A-Z]{3})|atlasSettings/;
  assert.deepEqual(
    usersOf(asks).filter((file) => partOf(file) !== "kinds"),
    [],
  );
  // The config's types name the options of each kind.
  assert.deepEqual(usersOf(/kinds\/(atlas|map)\//), ["index.ts", "library/dsl.ts"]);
});

test("no two folders of compat/ import each other", () => {
  const edges = files.flatMap(({ file, text }) => {
    const [, from] = /^compat\/([\w-]+)\//.exec(file) ?? [];
    return from ? [...text.matchAll(/from "\.\.\/([\w-]+)\//g)].map(([, to]) => [from, to]) : [];
  });
  assert.ok(edges.length > 0);
  assert.deepEqual(
    edges.filter(([from, to]) => edges.some((other) => other[0] === to && other[1] === from)),
    [],
  );
});

test("pipelines, outputs and plugins leave the disk to their contexts", () => {
  assert.deepEqual(
    usersOf(/from "node:fs/).filter((file) =>
      /^(compile|outputs|plugins|kinds|raster|colours|formats|svg|layout|compat\/(iconizr|spritesmith))\//.test(file),
    ),
    [],
  );
});

test("a build's files go through the writer, and others through the same atomic write", () => {
  // The launcher writes only to stdout and stderr. The runtime's store must not block a server, so it has its own.
  // The Vite plugin writes only a temporary file of its own, and into the bundle.
  assert.deepEqual(usersOf(/^import \{[^}]*\b(writeFile|rename)[^}]*\} from "node:fs/m), [
    "cli/launch.ts",
    "integrations/vite/build-watch.ts",
    "integrations/vite/plugin.ts",
    "runtime/store.ts",
    "support/atomic-write.ts",
  ]);
  assert.deepEqual(
    usersOf(/import .*\bwriteAtomically\b/).filter((file) => !file.startsWith("cli/commands/")),
    ["project/cache-store.ts", "project/writer.ts", "support/user-cache.ts"],
  );
});

test("bundler plugins build projects through the package's entry alone", () => {
  assert.deepEqual(
    usersOf(/(from |import\()"(\.\.\/)+(?!\.\.|index\.js|compat\/sass-|support\/escape)[\w-]+\//).filter((file) =>
      file.startsWith("integrations/"),
    ),
    [],
  );
});

test("heavy libraries load only when there is work for them", () => {
  const eager =
    /^import (?!type)[^;]* from "(sharp|svgo|css-tree|handlebars|chokidar|jiti|@jsquash|libimagequant|sass|vite)/m;
  assert.deepEqual(
    files.filter(({ text }) => eager.test(text)).map(({ file }) => file),
    [],
  );
});

test("the dependencies are exactly the packages that the source loads", () => {
  const { dependencies, peerDependencies } = JSON.parse(readFileSync(join(REPO, "package.json"), "utf8"));
  const loading =
    /(?:^(?:import|export|\}) [^"\n]*from |\bimport\(|\brequire\(|\.url\)\()"((?:@[\w-]+\/)?[a-z][\w-]*)["/]/gm;
  const loaded = new Set(files.flatMap(({ text }) => [...text.matchAll(loading)].map(([, name]) => name)));
  // These are imported by the configs and components that Polymer writes.
  for (const name of ["polymer-sprites", "react", "vue", "svelte"]) loaded.delete(name);
  assert.deepEqual([...loaded].toSorted(), Object.keys({ ...dependencies, ...peerDependencies }).toSorted());
});

test.run();
