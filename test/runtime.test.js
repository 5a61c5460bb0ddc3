import { cpSync, existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { createSpriteMaps, spriteStyle } from "polymer-sprites/runtime";
import sharp from "sharp";
import { createStorage } from "unstorage";
import { PHOTOS } from "../examples/gallery/photos.js";
import { listen, newPage, screenshot } from "./support/browser.js";
import { assert, browserTest, has, isNear, refuses, slow, test, testWith } from "./support/harness.js";
import { BLUE, decode, noise, png, RED, svg } from "./support/images.js";
import { eventually, project, REPO, start } from "./support/project.js";

const REDIS = (process.env.PATH ?? "")
  .split(delimiter)
  .map((folder) => join(folder, "redis-server"))
  .find((file) => existsSync(file));
const unread = () => assert.fail("a source was read");
const get = (maps, path, init) => maps.fetch(new Request(`http://app.test${path}`, init));
const sheetOf = async (maps, { url }) => decode(Buffer.from(await (await get(maps, url)).arrayBuffer()));

function fresh(options = {}, files = {}) {
  const here = project(files);
  return { here, maps: createSpriteMaps({ directory: here.path("maps"), ...options }) };
}

test("a map packs paths and buffers of mixed formats, and a hit reads no source and writes nothing", async () => {
  const { here, maps } = fresh({}, { "a.jpg": await sharp(png(30, 20)).jpeg().toBuffer() });
  const map = await maps.findOrCreate({
    "a@2x": here.path("a.jpg"),
    "b c": png(16, 16, BLUE),
    ["__proto__"]: Buffer.from(svg("")),
  });
  const sheet = await sheetOf(maps, map);
  for (const [name, colour] of [
    ["a@2x", RED],
    ["b c", BLUE],
  ])
    isNear(sheet.at(map.positions[name].x + 8, map.positions[name].y + 8), colour, 8);
  assert.deepEqual([map.positions["a@2x"].width, sheet.width, Object.keys(map.positions).length], [30, map.width, 3]);

  const before = here.stamps();
  const hit = await maps.findOrCreate(
    new Map([
      ["__proto__", unread],
      ["b c", unread],
      ["a@2x", unread],
    ]),
  );
  assert.deepEqual([JSON.stringify(hit), here.stamps()], [JSON.stringify(map), before]);
  has(map.style("b c"), `width:16px;height:16px;background:url(${map.url}) `);
  assert.equal(spriteStyle(JSON.parse(JSON.stringify(map)), "b c"), map.style("b c"));
  await refuses(() => map.style("b d"), '"b c"');
});

test("the fingerprint tells sets and options apart", async () => {
  const of = async (names, options) =>
    (await fresh(options).maps.findOrCreate(Object.fromEntries(names.map((name) => [name, png(2, 2)])))).fingerprint;
  const prints = await Promise.all([
    of(["a-b", "c"]),
    of(["a", "b-c"]),
    of(['a","b']),
    of(["a", "b"]),
    of(["a", "b"], { format: "png" }),
    of(["a", "b"], { padding: 0 }),
    of(["a", "b"], { maxShift: 3 }),
  ]);
  assert.equal(new Set(prints).size, 7);
});

test("a store of format 1 is still read", async () => {
  const { here, maps } = fresh();
  cpSync(join(REPO, "fixtures/stored/maps-1"), here.path("maps"), { recursive: true });
  const map = await maps.findOrCreate({ red: unread, blue: unread });
  isNear((await sheetOf(maps, map)).at(map.positions.red.x + 8, map.positions.red.y + 8), RED, 8);
});

test("100 concurrent calls build once, builds are bounded, and a failure is not remembered", async () => {
  const { maps } = fresh({ concurrency: 2 });
  let [reads, running, most] = [0, 0, 0];
  const slow = async () => {
    reads++;
    most = Math.max(most, ++running);
    await new Promise((resolve) => setTimeout(resolve, 20));
    running--;
    return png(4, 4);
  };
  const same = await Promise.all(Array.from({ length: 100 }, () => maps.findOrCreate({ a: slow })));
  assert.deepEqual([reads, new Set(same.map(({ url }) => url)).size], [1, 1]);
  await Promise.all(Array.from({ length: 8 }, (_, at) => maps.findOrCreate({ [at]: slow })));
  assert.equal(most, 2);
  await refuses(maps.findOrCreate({ later: Buffer.from("junk") }), '"later" is not a PNG');
  assert.equal((await maps.findOrCreate({ later: png(3, 3) })).width, 3);
});

test("sheets are served with their type, ETag, HEAD, 304 and 404, and nothing else can be named", async () => {
  const { here, maps } = fresh({ url: "https://cdn.test/s/:filename?v=1" }, { "secret.png": "secret" });
  const map = await maps.findOrCreate({ a: png(4, 4) });
  const path = new URL(map.url).pathname;
  const server = await listen(maps.middleware);
  try {
    for (const ask of [(to, init) => fetch(server.origin + to, init), (to, init) => get(maps, to, init)]) {
      const { status, headers } = await ask(`${path}?v=1`);
      assert.deepEqual(
        [status, headers.get("content-type"), headers.get("cache-control")],
        [200, "image/webp", "public, max-age=31536000, immutable"],
      );
      const head = await ask(path, { method: "HEAD" });
      assert.deepEqual([head.headers.get("content-length"), await head.text()], [headers.get("content-length"), ""]);
      assert.equal((await ask(path, { headers: { "if-none-match": `"x", W/${headers.get("etag")}` } })).status, 304);
      assert.equal((await ask(path, { method: "POST" })).status, 405);
      const others = [
        `/s/${map.fingerprint}.json`,
        "/s/..%2Fsecret.png",
        `/s/${"0".repeat(32)}-0000000000.webp`,
        path.slice(2),
        "/s/",
      ];
      for (const other of others) assert.equal((await ask(other)).status, 404, other);
    }
  } finally {
    await server.close();
  }
  assert.equal(await maps.middleware({ url: "/page", method: "GET", headers: {} }, {}, () => "next"), "next");
  assert.equal(here.list("maps").length, 3);
});

test("a record whose sheet has gone, or that is garbled, is a miss", async () => {
  const { here, maps } = fresh();
  const { url, fingerprint } = await maps.findOrCreate({ a: png(4, 4) });
  for (const damage of [
    () => here.remove(url.replace("/sprites", "maps")),
    () => here.write({ [`maps/${fingerprint}.json`]: "{" }),
  ]) {
    damage();
    assert.equal((await sheetOf(maps, await maps.findOrCreate({ a: png(4, 4) }))).width, 4);
  }
});

test("a damaged sheet is not served, and its map is built again", async () => {
  const { here, maps } = fresh();
  const { url } = await maps.findOrCreate({ a: png(4, 4) });
  here.write({ [url.replace("/sprites", "maps")]: "cut" });
  assert.equal((await get(maps, url)).status, 404);
  assert.equal((await sheetOf(maps, await maps.findOrCreate({ a: png(4, 4) }))).width, 4);
});

test("prune removes by last use and by total size, from the library and the command", async () => {
  const { here, maps } = fresh({ format: "png" }, { "maps/notes.txt": "mine" });
  const made = [];
  for (const [at, days] of [90, 60, 20, 10, 5].entries()) {
    made.push(await maps.findOrCreate({ [at]: noise(16, 16, at) }));
    here.write({ [`maps/${made[at].fingerprint}.used`]: String(Date.now() - days * 86_400_000) });
  }
  const left = () => made.flatMap(({ fingerprint }, at) => (here.has(`maps/${fingerprint}.json`) ? at : []));
  await maps.findOrCreate({ 0: unread });
  const { removed, bytes } = await maps.prune({ olderThan: "30d" });
  assert.deepEqual([removed, left()], [1, [0, 2, 3, 4]]);
  has((await here.cli("prune", "maps", "--max-size", `${bytes - 1}b`)).stdout, "Removed 1 map");
  assert.deepEqual(left(), [0, 3, 4]);
  await maps.prune({ maxSize: 0 });
  assert.deepEqual(here.list("maps"), ["notes.txt"]);
  await refuses(maps.prune({ olderThan: "a month" }), '"30d"');
  assert.equal((await here.cli("prune", "maps")).code, 2);
});

test("any unstorage instance can be the store", async () => {
  const storage = createStorage();
  await storage.setItem("other", "kept");
  const maps = createSpriteMaps({ storage });
  assert.equal((await sheetOf(maps, await maps.findOrCreate({ a: png(5, 5) }))).width, 5);
  assert.deepEqual([(await maps.prune({ olderThan: 0 })).removed, await storage.getKeys()], [1, ["other"]]);
});

test("URLs are fetched only from listed origins, redirects included, within a time and a size", async () => {
  const strayed = [];
  const unlisted = await listen((request, response) => response.end(png(strayed.push(request.url), 1)));
  const routes = {
    "/a.png": (response) => response.end(png(6, 6)),
    "/near": (response) => response.writeHead(302, { location: "/a.png" }).end(),
    "/far": (response) => response.writeHead(302, { location: `${unlisted.origin}/a.png` }).end(),
    "/loop": (response) => response.writeHead(302, { location: "/loop" }).end(),
    "/stall": (response) => response.write("a"),
    "/large": (response) => response.write(Buffer.alloc(20_000)),
    "/gone": (response) => response.writeHead(404).end(),
  };
  const listed = await listen((request, response) => routes[request.url](response));
  try {
    const { maps } = fresh({ origins: [listed.origin], maxSourceBytes: "10kB" });
    const from = (url, which = maps) => which.findOrCreate({ [url]: url });
    assert.equal((await from(`${listed.origin}/near`)).width, 6);
    for (const [path, cause] of [
      ["/far", "not listed in `origins`"],
      ["/loop", "more than 5"],
      ["/large", "`maxSourceBytes`"],
      ["/gone", "404"],
    ])
      await refuses(from(listed.origin + path), cause);
    await refuses(from(`${listed.origin}/stall`, fresh({ origins: [listed.origin], timeout: 100 }).maps), "`timeout`");
    await refuses(from(`${unlisted.origin}/a.png`), "not listed");
    await refuses(from(`${unlisted.origin}/a.png`, fresh().maps), "not listed");
    assert.deepEqual(strayed, []);
  } finally {
    await Promise.all([listed.close(), unlisted.close()]);
  }
});

test("too many sources or pixels are refused", async () => {
  const { maps } = fresh({ maxSources: 2, maxPixels: 100 });
  await refuses(maps.findOrCreate({ a: unread, b: unread, c: unread }), "3 sources; the limit is 2");
  await refuses(maps.findOrCreate({ a: png(8, 8), b: png(8, 8) }), "128 pixels; the limit is 100");
  await refuses(() => createSpriteMaps({ origins: ["https://cdn.test/path"] }), "no path");
});

function mapProcess(store, prefix, count) {
  const running = start(process.execPath, [join(REPO, "test/support/map-process.js"), store, prefix, count], REPO);
  const printed = () =>
    running.seen.stdout
      .split("\n")
      .slice(0, -1)
      .map((line) => JSON.parse(line));
  return {
    ...running,
    maps: (least) =>
      eventually(
        () => printed().length >= least && printed(),
        () => running.seen.stderr,
      ),
  };
}

async function checkSharing(store) {
  const processes = [mapProcess(store, "a", 1), mapProcess(store, "b", 1)];
  try {
    const [[a], [b]] = await Promise.all(processes.map((one) => one.maps(1)));
    for (const [from, { url, width }] of [
      [a, b],
      [b, a],
    ])
      assert.equal((await decode(Buffer.from(await (await fetch(from.origin + url)).arrayBuffer()))).width, width);
    processes.push(mapProcess(store, "a", 1));
    const [again] = await processes[2].maps(1);
    assert.deepEqual([a.wasBuilt, again.wasBuilt, again.positions], [true, false, a.positions]);
  } finally {
    for (const { child } of processes) child.kill();
  }
}

test("two processes that share a folder serve each other's maps", () => checkSharing(project().path("maps")));

testWith("redis-server on PATH", REDIS)("two processes that share Redis serve each other's maps", async () => {
  const probe = await listen(() => {});
  await probe.close();
  const { port } = new URL(probe.origin);
  const redis = start(REDIS, ["--bind", "127.0.0.1", "--port", port, "--save", ""], project().root);
  try {
    await eventually(() => redis.seen.stdout.includes("Ready to accept"));
    await checkSharing(`redis://127.0.0.1:${port}`);
  } finally {
    redis.child.kill();
  }
});

slow(test)("a process killed mid-build leaves no broken map", async () => {
  const { here, maps } = fresh();
  const builders = ["a", "b", "c"].map(async (prefix, at) => {
    const builder = mapProcess(here.path("maps"), prefix, 10_000);
    await builder.maps(3 + at).finally(() => builder.child.kill("SIGKILL"));
    await builder.done;
  });
  await Promise.all(builders);
  const records = here
    .list("maps")
    .filter((file) => file.endsWith(".json"))
    .map((file) => here.json(`maps/${file}`));
  assert.ok(records.length >= 12);
  for (const { filename, width } of records)
    assert.equal((await sheetOf(maps, { url: `/sprites/${filename}` })).width, width);
});

browserTest("the example gallery shows its thumbnails from one image request", async () => {
  const server = start(process.execPath, [join(REPO, "examples/gallery/server.js")], project().root, { PORT: "0" });
  const page = await newPage({ height: 600 });
  try {
    await page.goto(`${(await eventually(() => server.seen.stdout)).trim()}?q=dusk`);
    const shot = await screenshot(page);
    const shown = PHOTOS.filter(({ title }) => title.includes("dusk"));
    assert.deepEqual([shown.length, page.requests.length], [6, 2]);
    for (const { id, thumbnail } of shown) {
      const [{ x, y }, source] = [await page.locator(`#${id}`).boundingBox(), await decode(await thumbnail())];
      for (const [dx, dy] of [
        [0, 0],
        [159, 0],
        [40, 116],
        [159, 119],
      ])
        isNear(shot.at(x + dx, y + dy), source.at(dx, dy).slice(0, 3), 16);
    }
  } finally {
    server.child.kill();
    await page.close();
  }
});

test.run();
