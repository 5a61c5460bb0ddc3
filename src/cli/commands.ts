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
  force: { help: "Ignore the cache" },
  fast: { help: "Skip optimising; a later full build redoes the work" },
};

export const COMMANDS: Record<string, Command> = {
  init: {
    usage: "",
    summary: "Start a project: a config and some example icons",
    details: "It overwrites nothing.",
    words: [0, 0],
    flags: {
      sprites: { value: "<folder>", help: "Where sheets go (public/images)" },
      sources: { value: "<folder>", help: "Where the folders of icons are (<sprites>/sprites)" },
      "no-examples": { help: "Leave the example icons out" },
      windows: { help: "Use no file name that starts with a dot" },
    },
    load: () => import("./commands/init.js"),
  },
  bond: {
    usage: "[sprites…]",
    summary: "Build the sheets and stylesheets",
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
      sassout: { value: "<folder>", help: "Where the SCSS goes (--out)" },
      css: { short: "c", value: "[start]", help: "Write CSS, the loader and previews (names start with iconizr)" },
      sass: { short: "s", value: "[start]", help: "Write SCSS (names start with iconizr)" },
      prefix: { short: "p", value: "<text>", help: "The start of each class (icon)" },
      level: { short: "l", value: "<0-11>", help: "PNG effort (3)" },
      quantize: { short: "q", aliases: ["quantise"], help: "Use fewer colours in PNGs where that is smaller" },
      embed: { short: "e", value: "<url>", help: "The start of the loader's URLs, before --out" },
      svg: { value: "<bytes>", help: "The longest SVG data URI (1048576)" },
      png: { value: "<bytes>", help: "The longest PNG data URI (32768)" },
      width: { value: "<px>", help: "For an icon that states no width (32)" },
      height: { value: "<px>", help: "For an icon that states no height (32)" },
      maxwidth: { value: "<px>", help: "Wider icons shrink (1000)" },
      maxheight: { value: "<px>", help: "Taller icons shrink (1000)" },
      padding: { value: "<px>", help: "Room on all four sides of each icon (0)" },
      pseudo: { value: "<text>", help: "What parts a name from its pseudo-class (~)" },
      dims: { short: "d", help: "Add -dims classes with each icon's size" },
      keep: { short: "k", help: "Also write each icon as a cleaned SVG and a PNG" },
      verbose: { short: "v", value: "[0-3]", help: "List the files written" },
      scour: { value: "<path>", help: "Accepted and not used: SVGO does that job" },
      python: { value: "<path>", help: "Accepted and not used" },
    },
    load: () => import("./commands/kit.js"),
  },
  sass: {
    usage: "in.scss out.css",
    summary: "Compile a stylesheet that declares sprites for Compass or eyeglass",
    details: "It uses the project's own sass or sass-embedded package.",
    words: [2, 2],
    flags: {
      watch: { help: "Compile again when a stylesheet or an image changes" },
      images: { value: "<folder>", help: "What globs are relative to (images)" },
      output: { value: "<folder>", help: "Where sheets go (public/images)" },
      url: { value: "<pattern>", help: "The URL of a sheet (/images/:filename)" },
      "load-path": { short: "I", value: "<folder>", help: "Another folder to import stylesheets from" },
      fast: BUILD_FLAGS.fast,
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
