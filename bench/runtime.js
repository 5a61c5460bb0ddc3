import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { monitorEventLoopDelay } from "node:perf_hooks";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { PHOTOS } from "../examples/gallery/photos.js";
import { createSpriteMaps } from "../dist/runtime.js";
import { aim, AIMS_HEAD, emptyFolder, median, printTable } from "./measure.js";

const THUMBNAILS = 50;
const DISTINCT_MAPS = 2000;

async function milliseconds(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

async function medianOf(count, work) {
  const times = [];
  for (let at = 0; at < count; at++) times.push(await milliseconds(() => work(at)));
  return median(times);
}

export async function run() {
  const folder = emptyFolder("thumbnails");
  const paths = PHOTOS.map(({ id }) => join(folder, `${id}.jpg`));
  for (const [at, path] of paths.entries()) writeFileSync(path, await PHOTOS[at].thumbnail());
  const maps = createSpriteMaps({ directory: emptyFolder("maps") });
  // Identical thumbnails would be stored once, so the layout is one that keeps them all.
  const pages = createSpriteMaps({ directory: emptyFolder("pages"), layout: "grid" });
  const sourcesFor = (key, count) =>
    Object.fromEntries(Array.from({ length: count }, (_, at) => [`${key}-${at}`, paths[at % paths.length]]));

  const server = createServer(async (request, response) =>
    response.end(JSON.stringify(await pages.findOrCreate(sourcesFor(request.url, THUMBNAILS)))),
  );
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const ask = async (key) => (await fetch(`http://127.0.0.1:${server.address().port}/${key}`)).json();
  await Promise.all(["a", "b"].map(ask));

  const overHttp = { miss: await medianOf(15, (at) => ask(`miss${at}`)), hit: await medianOf(500, () => ask("a")) };
  const call = (key) => pages.findOrCreate(sourcesFor(key, THUMBNAILS));
  const direct = { miss: await medianOf(15, (at) => call(`direct${at}`)), hit: await medianOf(500, () => call("/a")) };

  const delay = monitorEventLoopDelay({ resolution: 1 });
  delay.enable();
  await Promise.all(Array.from({ length: 20 }, (_, at) => ask(`burst${at}`)));
  delay.disable();
  server.close();
  server.closeAllConnections();

  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc");
  const memory = [];
  for (let done = 10; done <= DISTINCT_MAPS; done += 10) {
    await Promise.all(Array.from({ length: 10 }, (_, at) => maps.findOrCreate(sourcesFor(done + at, 2))));
    if (done % 500 > 0) continue;
    collect();
    memory.push(process.memoryUsage());
  }
  const megabytes = (field) => memory.map((usage) => (usage[field] / 2 ** 20).toFixed(0)).join(", ");

  printTable("Runtime maps", [
    ["Measure", "Result"],
    [
      `Miss, ${THUMBNAILS} thumbnails of 160×120: the call; over HTTP`,
      `${direct.miss.toFixed(0)} ms; ${overHttp.miss.toFixed(0)} ms`,
    ],
    ["Hit: the call; over HTTP", `${direct.hit.toFixed(2)} ms; ${overHttp.hit.toFixed(2)} ms`],
    ["Heap after 500, 1,000, 1,500 and 2,000 distinct maps", `${megabytes("heapUsed")} MB`],
    ["Resident memory at the same points", `${megabytes("rss")} MB`],
  ]);
  printTable("Runtime aims", [
    AIMS_HEAD,
    aim("A hit against a miss, over HTTP", overHttp.hit / overHttp.miss, 0.01),
    aim("Event-loop delay under 20 concurrent misses, p99", delay.percentile(99) / 1e6, 50, " ms"),
    aim("Resident memory after 2,000 maps against after 500", memory.at(-1).rss / memory[0].rss, 1.15),
  ]);
}
