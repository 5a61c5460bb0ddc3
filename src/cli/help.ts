import { SPRITE_KINDS } from "../kinds/table.js";
import { helpLineOf, type OptionTable } from "../config/option.js";
import { tablesWith } from "../config/resolve.js";
import { RULE_OPTIONS } from "../config/settings.js";
import { PolymerError } from "../errors.js";
import { ALL_OUTPUTS } from "../library/all-outputs.js";
import { didYouMean } from "../support/words.js";
import type { Flag } from "./command.js";
import { commandNamed, COMMANDS, GLOBAL_FLAGS } from "./commands.js";

const CONFIG_INTRODUCTION = `The config is the nearest sprites.config.ts (or .mts, .js, .mjs; or a Ruby .polymer or polymer.rb).
Paths are relative to it.

  import { defineConfig, sprite } from "polymer-sprites";

  export default defineConfig({
    css: "public/stylesheets/sprites.css",
    layout: "packed",
    padding: 2,
    sprites: [
      sprite("sources/:name/* => sprites/:name.png"),
      sprite(["flags/*.svg", "!flags/old-*"], "sprites/flags-:hash.png", { densities: [1, 2] }),
      sprite("badges/* => :data_uri", { name: "badges" }),
      sprite("icons/*.svg => public/icons.svg"),
    ],
  });

A target ends in .png, .webp, .avif, .jpg or .svg, and may hold :name and :hash.`;

function configHelp(): string {
  const { settings, options } = tablesWith([...ALL_OUTPUTS]);
  const rows = (entries: OptionTable): string =>
    table(Object.entries(entries).map(([name, one]) => [name, helpLineOf(one)]));
  return [
    CONFIG_INTRODUCTION,
    `Project settings\n${rows(settings)}`,
    `Sprite options, on a rule or at the top for every rule\n${rows({ ...RULE_OPTIONS, ...options })}`,
    ...SPRITE_KINDS.flatMap(({ rule: { call, distinctOptions } }) =>
      distinctOptions ? `What ${call}() has besides, or otherwise\n${rows(distinctOptions)}` : [],
    ),
    "docs/config.md in the package has the whole reference.",
  ].join("\n\n");
}

function table(rows: [string, string][]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join("\n");
}

function flagRows(flags: Record<string, Flag>): [string, string][] {
  return Object.entries(flags).map(([name, { short, aliases = [], value, help }]) => {
    const spellings = [...(short ? [`-${short}`] : []), ...[name, ...aliases].map((one) => `--${one}`)];
    return [`${spellings.join(", ")}${value ? ` ${value}` : ""}`, help];
  });
}

export function helpFor(topic: string | undefined): string {
  const everywhere = `Options for every command\n${table(flagRows(GLOBAL_FLAGS))}`;
  if (topic === undefined || topic === "help" || topic === "version") {
    const rows = Object.entries(COMMANDS).map(([name, { usage, summary }]): [string, string] => [
      `${name} ${usage}`,
      summary,
    ]);
    rows.push(["help [topic]", "Show help for a command, or for config"], ["version", "Show the version"]);
    return `Polymer turns folders of icons into sprite sheets and stylesheets.\n\nUsage: polymer <command> [options]\n\nCommands\n${table(rows)}\n\n${everywhere}`;
  }
  if (topic === "config" || topic === ".polymer") return configHelp();

  const name = commandNamed(topic);
  if (!name)
    throw new PolymerError(
      "usage",
      `There is no help on "${topic}".${didYouMean(topic, [...Object.keys(COMMANDS), "config"])}`,
    );
  const { usage, summary, details, flags } = COMMANDS[name];
  const own = Object.keys(flags).length > 0 ? `Options\n${table(flagRows(flags))}\n\n` : "";
  const synopsis = `polymer ${name} ${usage}`.trim();
  const description = details ? `${summary}.\n${details}` : `${summary}.`;
  return `Usage: ${synopsis} [options]\n\n${description}\n\n${own}${everywhere}`;
}
