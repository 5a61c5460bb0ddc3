import { COMPONENTS_OUTPUT } from "./components/components.js";
import { CSS_OUTPUT } from "./css/css.js";
import { MANIFEST_OUTPUT } from "./manifest.js";
import { PREVIEW_OUTPUT } from "./preview/preview.js";
import { SASS_OUTPUT } from "./sass/sass.js";
import { TYPES_OUTPUT } from "./types.js";

/** Polymer's own outputs, in the order that they are written. */
export const OUTPUTS = [
  CSS_OUTPUT,
  SASS_OUTPUT,
  MANIFEST_OUTPUT,
  TYPES_OUTPUT,
  COMPONENTS_OUTPUT,
  PREVIEW_OUTPUT,
] as const;
