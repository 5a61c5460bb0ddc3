// Usage: node map-process.js STORE PREFIX COUNT. STORE is a folder or a redis:// URL.
// Builds COUNT maps, printing each one, and then serves the store until it is killed.
import { createSpriteMaps } from "polymer-sprites/runtime";
import { listen } from "./browser.js";
import { noise } from "./images.js";

const [store, prefix, count] = process.argv.slice(2);
const place = store.startsWith("redis:")
  ? {
      storage: (await import("unstorage")).createStorage({
        driver: (await import("unstorage/drivers/redis")).default({ url: store, base: "test" }),
      }),
    }
  : { directory: store };
const maps = createSpriteMaps(place);
const { origin } = await listen(maps.middleware);

for (let at = 0; at < Number(count); at++) {
  let wasBuilt = false;
  const source = () => {
    wasBuilt = true;
    return noise(24, 24, at);
  };
  const map = await maps.findOrCreate({ [`${prefix}${at}`]: source, other: noise(8, 8) });
  console.log(JSON.stringify({ origin, wasBuilt, ...map }));
}
