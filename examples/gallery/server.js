// A search page whose thumbnails come in one request. Run: node examples/gallery/server.js
import { createServer } from "node:http";
import { createSpriteMaps } from "polymer-sprites/runtime";
import { PHOTOS } from "./photos.js";

const maps = createSpriteMaps({ directory: "var/sprites", url: "/sprites/:filename" });
const escapeHtml = (text) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

async function searchPage(query) {
  const found = PHOTOS.filter(({ title }) => title.includes(query.toLowerCase()));
  // Each source is a function, so a set that has been seen before paints nothing.
  const map =
    found.length > 0 &&
    (await maps.findOrCreate(Object.fromEntries(found.map(({ id, thumbnail }) => [id, thumbnail]))));
  const figures = found.map(
    ({ id, title }) =>
      `<figure><span id="${id}" style="${map.style(id)}"></span><figcaption>${title}</figcaption></figure>`,
  );
  return `<!doctype html><meta charset="utf-8"><title>Gallery</title><link rel="icon" href="data:,">
<style>body { margin: 24px; font: 15px/20px system-ui } figure { display: inline-grid; margin: 16px 16px 0 0 } input { height: 24px }</style>
<form><input name="q" value="${escapeHtml(query)}" placeholder="dusk, desert…" autofocus></form>
${figures.join("") || "<p>No photo matches.</p>"}`;
}

const server = createServer((request, response) =>
  maps.middleware(request, response, async (failure) => {
    try {
      if (failure) throw failure;
      const { pathname, searchParams } = new URL(request.url, "http://localhost");
      if (pathname !== "/") return response.writeHead(404).end();
      const page = await searchPage(searchParams.get("q") ?? "");
      return response.writeHead(200, { "content-type": "text/html" }).end(page);
    } catch (error) {
      console.error(error);
      return response.writeHead(500).end();
    }
  }),
);
server.listen(Number(process.env.PORT ?? 3000), "127.0.0.1", () =>
  console.log(`http://127.0.0.1:${server.address().port}/`),
);
