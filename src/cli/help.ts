import { PolymerError } from "../errors.js";
import { didYouMean } from "../support/words.js";
import type { Flag } from "./command.js";
import { commandNamed, COMMANDS, GLOBAL_FLAGS } from "./commands.js";

const CONFIG_HELP = `The config is the nearest sprites.config.ts (or .mts, .js, .mjs; or a Ruby .polymer or polymer.rb).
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

A target ends in .png, .webp, .avif, .jpg or .svg, and may hold :name and :hash.

Project settings
  sass            Mixins: a .sass or .scss file, a folder, or false (public/stylesheets/sass)
  css             A stylesheet with a class for each source
  json, types     The manifest; a TypeScript module of names and frames
  preview         An HTML page of every icon and sheet
  cache           A folder, or false (.polymer-cache)
  onSpriteSaved   Called with each sheet written

Sprite options, on a rule or at the top for every rule
  name            On a rule only (the :name folder, or the target's stem)
  url             With :name, :filename, :hash; or "relative" (/images/:filename)
  layout          vertical, horizontal, diagonal, alt-diagonal, grid, packed (vertical)
  padding         The gap between frames (20)
  columns, align, sort, overrides, maxSize
                  How sources are arranged, and when a further page begins
  densities, densitySources
                  Such as [1, 2] (those found as @2x, @3x); { 2: "sprites2x/*" }
  alternates      Such as ["webp", "avif"], offered through image-set()
  optimise        Effort from 0 to 6, or false (2)
  quantise        Use fewer colours where that is smaller; false is pixel-exact (true)
  maxShift        How far a flat colour may move, in CIEDE2000; or false (3)
  minQuality      The dB that every source keeps (20)
  palettes        8-bit pages that may be used where one palette falls short (1)
  quality, background
                  For JPEG, AVIF and lossy WebP
  prefix          The start of each class (the sprite's name)
  rename, selector
                  Functions of a source
  states          What parts ok~hover.png (~)
  dimensions      Give classes a width and height (true)
  units           px, rem, em or % (px)
  stylesheets     spritesmith's formats, and templates
  svg             { as: "symbols" or "sheet", svgo, title, currentColor }

docs/config.md in the package has the whole reference.`;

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
  if (topic === "config" || topic === ".polymer") return CONFIG_HELP;

  const name = commandNamed(topic);
  if (!name)
    throw new PolymerError(
      "usage",
      `There is no help on "${topic}".${didYouMean(topic, [...Object.keys(COMMANDS), "config"])}`,
    );
  const { usage, summary, details, flags } = COMMANDS[name];
  const own = Object.keys(flags).length > 0 ? `Options\n${table(flagRows(flags))}\n\n` : "";
  return `Usage: ${`polymer ${name} ${usage}`.trim()} [options]\n\n${summary}.${details ? `\n${details}` : ""}\n\n${own}${everywhere}`;
}
