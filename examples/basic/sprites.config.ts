import { defineConfig, sprite } from "polymer-sprites";

export default defineConfig({
  css: "out/sprites.css",
  preview: "out/sprites.html",
  sass: false,
  url: "relative",
  layout: "packed",
  padding: 2,
  sprites: [
    sprite("../../fixtures/icons/* => out/icons.png", { densities: [1, 2] }),
    sprite("../../node_modules/famfamfam-flags/dist/png/* => out/flags.png"),
  ],
});
