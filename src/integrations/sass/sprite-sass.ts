import { bridgeTo, type SpriteSass } from "../../compat/sass-functions.js";
import { settingsOf, type SpriteSassOptions } from "../../compat/sass-bridge/sass-options.js";
import { SpriteBuilder } from "../../compat/sass-bridge/sprite-builder.js";

export type { SpriteSass, SpriteSassOptions };

/**
 * Lets stylesheets declare sprites as they did for Compass and eyeglass.
 * @example await sass.compileAsync("site.scss", { ...spriteSass({ images: "images", output: "public/images" }) })
 */
export function spriteSass(options: SpriteSassOptions = {}): SpriteSass {
  return bridgeTo(new SpriteBuilder(settingsOf(options)));
}
