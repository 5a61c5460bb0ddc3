import { existsSync } from "node:fs";
import { basename, resolve } from "node:path";
import { configIn } from "../../config/locate.js";
import { fileError, PolymerError } from "../../errors.js";
import { CONFIG_FORMATS } from "../../library/config-formats.js";
import { makeFolder, writeAtomically } from "../../support/atomic-write.js";
import { inProject } from "../../support/paths.js";
import { didYouMean } from "../../support/words.js";
import { type Invocation, textFlag } from "../command.js";
import { applicationStarter } from "../starters/application.js";
import { gameStarter, mapStarter } from "../starters/canvas.js";
import { siteStarter } from "../starters/site.js";
import { APPLICATION_STACKS } from "../starters/stacks.js";
import type { Starter, Wishes } from "../starters/starter.js";

const CONFIG = "sprites.config.ts";

const STACKS: Record<string, (wishes: Wishes) => Starter> = {
  ...Object.fromEntries(
    Object.entries(APPLICATION_STACKS).map(([name, stack]) => [
      name,
      (wishes: Wishes) => applicationStarter(stack, wishes),
    ]),
  ),
  pixi: (wishes) => gameStarter("pixi", wishes),
  phaser: (wishes) => gameStarter("phaser", wishes),
  maplibre: mapStarter,
};

export async function run({ flags, terminal }: Invocation): Promise<number> {
  const root = process.cwd();
  const stack = textFlag(flags, "for");
  const stacks = Object.keys(STACKS);
  if (stack !== undefined && !stacks.includes(stack))
    throw new PolymerError(
      "usage",
      `--for is "${stack}". It must be one of ${stacks.join(", ")}.${didYouMean(stack, stacks)}`,
    );
  const existing = configIn(root, CONFIG_FORMATS);
  if (existing)
    throw new PolymerError(
      "config",
      `${basename(existing)} is here already, and init overwrites nothing. Run \`polymer bond\` to build it, or move it away to start afresh.`,
    );

  const folderFlag = (name: string): string | undefined => {
    const path = textFlag(flags, name);
    return path === undefined ? undefined : inProject(root, path) || ".";
  };
  const sprites = folderFlag("sprites");
  const sources = folderFlag("sources");
  const starter = await (stack ? STACKS[stack] : siteStarter)({ sprites, sources, examples: !flags["no-examples"] });
  const { examples, steps } = starter;
  const pages = starter.pages.filter(({ path }) => !existsSync(path));
  const files = [...(examples?.files ?? []), ...pages];
  writeAtomically(root, [...files, { path: CONFIG, data: configText(starter, Boolean(flags.windows)) }]);
  try {
    makeFolder(resolve(starter.sources));
  } catch (error) {
    throw fileError("write", starter.sources, error);
  }

  const created = [CONFIG, examples ? `${examples.folder}/ with ${examples.what}` : `${starter.sources}/`];
  for (const what of [...created, ...pages.map(({ path }) => path)])
    terminal.say(`${terminal.colours.green("created")} ${what}`);
  terminal.say(`\nNext:\n${steps.map((step, at) => `  ${at + 1}. ${step.replaceAll("\n", "\n       ")}`).join("\n")}`);
  terminal.data({ written: [CONFIG, ...files.map(({ path }) => path)] });
  return 0;
}

function configText({ call, settings }: Starter, windows: boolean): string {
  return `// \`polymer help config\` lists every option. Paths are relative to this file.
import { ${["defineConfig", call].toSorted().join(", ")} } from "polymer-sprites";

export default defineConfig({${windows ? '\n  cache: "polymer.cache",' : ""}
${settings}
});
`;
}
