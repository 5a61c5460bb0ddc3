import { KIT_OPTIONS } from "../compat/iconizr/kit-options.js";
import { helpLineOf, type OptionTable } from "../config/option.js";
import type { Command, Flag } from "./command.js";

export const GLOBAL_FLAGS: Record<string, Flag> = {
  config: { value: "<file>", help: "Use this config, instead of the nearest one" },
  json: { help: "Print the result as JSON" },
  quiet: { help: "Print only warnings and errors" },
  "no-color": { aliases: ["no-colour"], help: "Print no colours; NO_COLOR does the same" },
  help: { short: "h", help: "Show help" },
  version: { help: "Show the version" },
};

const BUILD_FLAGS: Record<string, Flag> = {
  force: { help: "Ignore the cache, and replace files that Polymer did not write" },
  fast: { help: "Skip optimising; a later full build redoes the work" },
};

/** A flag for each option of a table, with the option's own help. */
function flagsFor<T extends OptionTable>(
  table: T,
  forms: Record<keyof T, Pick<Flag, "short" | "value">>,
): Record<string, Flag> {
  const flags = Object.entries(table).map(([name, entry]) => {
    return [name, { ...forms[name], aliases: entry.alias ? [entry.alias] : [], help: helpLineOf(entry) }];
  });
  return Object.fromEntries(flags) as Record<string, Flag>;
}

export const COMMANDS: Record<string, Command> = {
  pack: {
    usage: "sources… --out <file>",
    summary: "Make one sheet from a folder, with no config",
    details:
      "A source is a folder, a file or a pattern. An image gets a stylesheet and a manifest beside it,\nand an .svg file is a sprite of symbols. It leaves no config and no cache.",
    words: [1, Infinity],
    flags: {
      out: { short: "o", value: "<file>", help: "The sheet: a .png, .webp, .avif, .jpg or .svg file (required)" },
      for: { value: "<engine>", help: "pixi or phaser for an atlas; maplibre for a map's sprite" },
      exact: { help: "Keep every colour" },
      "print-config": { help: "Write nothing, and print the config that does the same" },
      force: { help: "Replace files that Polymer did not write" },
      fast: { help: "Skip optimising" },
    },
    load: () => import("./commands/pack.js"),
  },
  init: {
    usage: "",
    summary: "Start a project: a config and some example icons",
    details: "It overwrites nothing.",
    words: [0, 0],
    flags: {
      for: { value: "<stack>", help: "vite, next, webpack, astro, nuxt, sveltekit, pixi, phaser or maplibre" },
      sprites: { value: "<folder>", help: "Where sheets go (public/images)" },
      sources: { value: "<folder>", help: "Where the folders of icons are (<sprites>/sprites)" },
      "no-examples": { help: "Leave the example icons out" },
      windows: { help: "Use no file name that starts with a dot" },
    },
    load: () => import("./commands/init.js"),
  },
  bond: {
    usage: "[sprites…]",
    aliases: ["build"],
    summary: "Build the sheets and stylesheets; also called build",
    details: "It builds what has changed: in every sprite, or in those that you name.",
    words: [0, Infinity],
    flags: {
      ...BUILD_FLAGS,
      watch: { help: "Build again on every change" },
      check: { help: "Write nothing; exit 1 if an output is stale" },
    },
    load: () => import("./commands/bond.js"),
  },
  watch: {
    usage: "[sprites…]",
    summary: "Build, and build again on every change",
    details: "It follows sources, new :name folders, templates and the config, and outlives errors. Ctrl-C ends it.",
    words: [0, Infinity],
    flags: BUILD_FLAGS,
    load: () => import("./commands/watch.js"),
  },
  position: {
    usage: "[sprite/]source",
    summary: "Show where a source is, with the CSS for it",
    words: [1, 1],
    flags: {},
    load: () => import("./commands/position.js"),
  },
  why: {
    usage: "[names…]",
    summary: "Say why usedIn keeps or drops each source",
    details: "A name is a sprite's, a source's, or sprite/source. With none, it lists every source. It writes nothing.",
    words: [0, Infinity],
    flags: {},
    load: () => import("./commands/why.js"),
  },
  optimise: {
    usage: "paths…",
    aliases: ["optimize"],
    summary: "Shrink PNG files in place, without loss",
    details: "It needs no project, and searches folders. No file grows, or loses colour information or animation.",
    words: [1, Infinity],
    flags: {
      quantise: { aliases: ["quantize"], help: "Also try fewer colours, which changes some pixels" },
      "max-shift": { value: "<number>", help: "How far --quantise may move a flat colour, or false (3)" },
      "min-quality": { value: "<dB>", help: "The quality that --quantise must keep (20)" },
      effort: { value: "<0-6>", help: "How hard to try (2)" },
      force: { help: "Try again on files that were optimised before" },
    },
    load: () => import("./commands/optimise.js"),
  },
  kit: {
    usage: "folders…",
    summary: "Make an icon kit from folders of SVGs, with no config",
    details: "It takes iconizr's flags.",
    words: [1, Infinity],
    flags: {
      out: { short: "o", value: "<folder>", help: "Where the kit goes (required)" },
      ...flagsFor(KIT_OPTIONS, {
        sassout: { value: "<folder>" },
        css: { short: "c", value: "[start]" },
        sass: { short: "s", value: "[start]" },
        prefix: { short: "p", value: "<text>" },
        level: { short: "l", value: "<0-11>" },
        quantise: { short: "q" },
        embed: { short: "e", value: "<url>" },
        svg: { value: "<bytes>" },
        png: { value: "<bytes>" },
        width: { value: "<px>" },
        height: { value: "<px>" },
        maxwidth: { value: "<px>" },
        maxheight: { value: "<px>" },
        padding: { value: "<px>" },
        pseudo: { value: "<text>" },
        dims: { short: "d" },
        keep: { short: "k" },
      }),
      force: BUILD_FLAGS.force,
      verbose: { short: "v", value: "[0-3]", help: "List the files written" },
      scour: { value: "<path>", help: "Accepted and not used: SVGO does that job" },
      python: { value: "<path>", help: "Accepted and not used" },
    },
    load: () => import("./commands/kit.js"),
  },
  sass: {
    usage: "[in.scss out.css]",
    summary: "Compile a Compass project, or one stylesheet that declares sprites",
    details:
      "With no files named, it reads config.rb, here or in a folder that you name, and compiles the whole project.\nIt uses the project's own sass or sass-embedded package.",
    words: [0, 2],
    flags: {
      watch: { help: "Compile again when a stylesheet or an image changes" },
      images: { value: "<folder>", repeats: true, help: "Where images are (images). It can be given more than once" },
      output: { value: "<folder>", help: "Where sheets go (public/images)" },
      url: { value: "<pattern>", help: "The URL of a sheet (/images/:filename), or relative for every URL" },
      fonts: { value: "<folder>", help: "Where fonts are (fonts)" },
      "images-url": { value: "<url>", help: "Where the browser finds the images folder" },
      "fonts-url": { value: "<url>", help: "Where the browser finds the fonts folder" },
      "load-path": {
        short: "I",
        value: "<folder>",
        repeats: true,
        help: "Another folder to import stylesheets from. It can be given more than once",
      },
      style: { short: "s", value: "<style>", aliases: ["output-style"], help: "expanded or compressed" },
      config: { short: "c", value: "<file>", help: "Read this Compass config" },
      environment: { short: "e", value: "<name>", help: "What config.rb sees as environment (development)" },
      verbose: { help: "Show each of Sass's deprecation warnings" },
      fast: BUILD_FLAGS.fast,
      force: { help: "Let a sheet replace a file that Polymer did not write" },
    },
    load: () => import("./commands/sass.js"),
  },
  prune: {
    usage: "[folder]",
    summary: "Remove runtime sprite maps by age or total size",
    details: "The folder is the `directory` of createSpriteMaps (var/sprites). Other files in it are left alone.",
    words: [0, 1],
    flags: {
      "older-than": { value: "<age>", help: "Remove maps not used for this long, such as 30d" },
      "max-size": { value: "<size>", help: "Remove the least recently used until the rest fit, such as 500MB" },
      directory: { value: "<folder>", help: "Another way to give the folder" },
    },
    load: () => import("./commands/prune.js"),
  },
};

export function commandNamed(name: string): string | undefined {
  return Object.keys(COMMANDS).find((own) => own === name || COMMANDS[own].aliases?.includes(name));
}
