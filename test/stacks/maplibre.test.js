import { mapSprite } from "../../dist/index.js";
import { screenshot } from "../support/browser.js";
import { assert, isNear, test } from "../support/harness.js";
import { svg } from "../support/images.js";
import { project } from "../support/project.js";
import { stackTest, withStack } from "./support.js";

const ICONS = {
  "map/poi/dot.svg": svg('<circle cx="12" cy="12" r="10" fill="#123"/>', 'viewBox="0 0 24 24"'),
  "map/flag.svg": svg(
    '<path d="M0 0h12v24H0z" fill="#08f"/><path d="M12 0h12v24H12z" fill="#fa0"/>',
    'viewBox="0 0 24 24"',
  ),
  "map/shield.svg": svg(
    '<rect width="24" height="24" fill="#a00"/><rect x="4" y="4" width="16" height="16" fill="#ff0"/><rect id="mapbox-stretch" x="8" y="8" width="8" height="8"/><rect id="mapbox-content" x="4" y="4" width="16" height="16"/>',
    'viewBox="0 0 24 24"',
  ),
};

/** One symbol at the middle of the map, moved sideways by some pixels. */
const layer = (id, x, layout, paint = {}) => ({
  id,
  type: "symbol",
  source: "middle",
  layout: { "icon-image": id, "icon-allow-overlap": true, "text-allow-overlap": true, ...layout },
  paint: { "icon-translate": [x, 0], "text-translate": [x, 0], ...paint },
});

const STYLE = {
  version: 8,
  sources: { middle: { type: "geojson", data: { type: "Point", coordinates: [0, 0] } } },
  layers: [
    { id: "paper", type: "background", paint: { "background-color": "#fff" } },
    layer("poi/dot", -160, {}, { "icon-color": "#0a0", "icon-halo-color": "#f0f", "icon-halo-width": 3 }),
    layer("flag", -100, {}),
    layer("shield", 60, { "text-field": "WWWWWWW", "text-size": 20, "icon-text-fit": "both" }, { "text-opacity": 0 }),
  ],
};

for (const scale of [1, 2]) {
  stackTest(
    `MapLibre shows a recoloured SDF icon with a halo, a colour icon and a stretched shield at ${scale}×`,
    async () => {
      const here = project(ICONS);
      await here.bond({ sprites: [mapSprite("map/** => out/sprite.png", { sdf: ["poi/*"] })] });
      const body =
        '<link rel="stylesheet" href="/stacks/maplibre-gl/dist/maplibre-gl.css"><div id="map" style="width:400px;height:100px"></div>';
      await withStack(here, body, { scale }, async (page) => {
        here.write({ "style.json": JSON.stringify({ ...STYLE, sprite: new URL("/out/sprite", page.url()).href }) });
        await page.evaluate(async () => {
          const maplibre = await import("/stacks/maplibre-gl/dist/maplibre-gl.mjs");
          const map = new maplibre.Map({
            container: "map",
            style: "/style.json",
            zoom: 3,
            fadeDuration: 0,
            attributionControl: false,
          });
          await map.once("idle");
        });
        assert.ok(page.requests.includes(scale === 1 ? "/out/sprite.png" : "/out/sprite@2x.png"));
        const shot = await screenshot(page);
        const at = (x) => shot.at(x * scale, 50 * scale);
        isNear([at(40), at(47), at(51), at(56)].flat(), [0, 170, 0, 0, 170, 0, 255, 0, 255, 255, 255, 255], 40);
        isNear([at(94), at(106)].flat(), [0, 136, 255, 255, 170, 0], 4);

        const row = Array.from({ length: 260 * scale }, (_, x) => String(shot.at(140 * scale + x, 50 * scale)));
        const [edges, inside] = ["170,0,0", "255,255,0"].map(
          (colour) => row.filter((one) => one === colour).length / scale,
        );
        assert.ok(inside > 90 && edges >= 5 && edges <= 8, `${inside} px between edges of ${edges} px`);
      });
    },
  );
}

test.run();
