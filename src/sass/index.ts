import { bridgeTo, type SpriteSass } from "../declared/bridge.js";
import { settingsOf, type SpriteSassOptions } from "../declared/options.js";
import { Workshop } from "../declared/workshop.js";

export type { SpriteSass, SpriteSassOptions };

/**
 * Lets stylesheets declare sprites as they did for Compass and eyeglass.
 * @example await sass.compileAsync("site.scss", { ...spriteSass({ images: "images", output: "public/images" }) })
 */
export function spriteSass(options: SpriteSassOptions = {}): SpriteSass {
  return bridgeTo(new Workshop(settingsOf(options)));
}
