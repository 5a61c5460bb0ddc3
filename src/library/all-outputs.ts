import { KIT_OUTPUT } from "../compat/iconizr/kit-output.js";
import { STYLESHEETS_OUTPUT } from "../compat/spritesmith/stylesheets-output.js";
import { OUTPUTS } from "../outputs/table.js";

/** Our own outputs, and those that stand in for other tools. The core is given these, and knows none of them. */
export const ALL_OUTPUTS = [KIT_OUTPUT, ...OUTPUTS, STYLESHEETS_OUTPUT] as const;
