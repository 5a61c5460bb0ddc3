import { resolveOptions, type ValuesOf } from "../../config/option.js";
import type { SpriteKind } from "../kind.js";
import { indexFiles } from "./map-index.js";
import { MAP_CHANGED, MAP_OPTIONS, MAP_OWN } from "./map-options.js";
import { styleRequests } from "./style-images.js";

/** The sprite of a MapLibre or Mapbox GL style. */
export const MAP: SpriteKind = {
  name: "map",
  rule: {
    kind: "map",
    call: "mapSprite",
    example: "public/map/sprite.png",
    options: MAP_OPTIONS,
    distinctOptions: { ...MAP_OWN, ...MAP_CHANGED },
  },
  formats: ["png"],
  settle: (options, given) => ({
    ...options,
    layout: "packed",
    states: false,
    // A map may ask for either of these two, and has no fallback.
    densities: [...new Set([1, 2, ...((given.densities as number[] | undefined) ?? [])])].toSorted((a, b) => a - b),
    own: resolveOptions(MAP_OWN, "", given),
  }),

  namesByPath: true,
  impliedOverride({ own }) {
    const { sdf } = own as ValuesOf<typeof MAP_OWN>;
    return { option: "sdf", sources: sdf === true || [sdf || []].flat(), override: { sdf: true } };
  },
  usage: { requestsIn: styleRequests },

  loadPipeline: async () => (await import("./map-pipeline.js")).MAP_PIPELINE,
  // Its two sheets are small, and the search would double the build's time to save 1%.
  skipsFilterSearch: true,
  data: { sharesHash: true, emit: (sprites) => sprites.flatMap(indexFiles) },
};
