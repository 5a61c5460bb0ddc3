import { RUBY_FORMAT } from "../compat/ruby/ruby-format.js";
import type { ConfigFormat } from "../config/extension.js";
import { scriptFormat } from "../config/script-format.js";
import * as dsl from "./dsl.js";

export const CONFIG_FORMATS: ConfigFormat[] = [scriptFormat(dsl), RUBY_FORMAT];
