import { KIT_OUTPUT } from "../compat/iconizr/kit-output.js";
import { STYLESHEETS_OUTPUT } from "../compat/spritesmith/stylesheets-output.js";
import { KIND_OUTPUTS } from "../kinds/kinds-output.js";
import { OUTPUTS } from "../outputs/table.js";
import { PLUGINS_OUTPUT } from "../plugins/emit.js";

/** Our own outputs, those that stand in for other tools, and those of plugins. The core is given these, and knows none of them. */
export const ALL_OUTPUTS = [KIT_OUTPUT, ...OUTPUTS, ...KIND_OUTPUTS, STYLESHEETS_OUTPUT, PLUGINS_OUTPUT] as const;
