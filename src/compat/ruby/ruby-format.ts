import type { ConfigFormat } from "../../config/extension.js";

/** Ruby Polymer's project file. It could have any name, so this takes whatever no other format does. */
export const RUBY_FORMAT: ConfigFormat = {
  names: [".polymer", "polymer.rb"],
  handles: () => true,
  read: async (data, _file, shown) => (await import("./ruby-reader.js")).readRubyConfig(data, shown),
};
