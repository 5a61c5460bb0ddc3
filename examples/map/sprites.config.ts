import { defineConfig, mapSprite } from "polymer-sprites";

export default defineConfig({
  preview: "out/sprites.html",
  sprites: [mapSprite("icons/** => out/sprite.png", { sdf: ["poi/*"] })],
});
