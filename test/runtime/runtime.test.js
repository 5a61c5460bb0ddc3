import { cpSync, existsSync } from "node:fs";
import { delimiter, join, relative } from "node:path";
import { inspect } from "node:util";
import { nodeFileTrace } from "@vercel/nft";
import { createSpriteMaps, spriteStyle } from "polymer-sprites/runtime";
import sharp from "sharp";
import { createStorage } from "unstorage";
import memoryDriver from "unstorage/drivers/memory";
import { PHOTOS } from "../../examples/gallery/photos.js";
import { listen, newPage, screenshot } from "../support/browser.js";
import { assert, browserTest, has, isNear, refuses, slow, test, testWith } from "../support/harness.js";
import { BLUE, decode, noise, png, RED, svg } from "../support/images.js";
import { eventually, installed, project, REPO, start } from "../support/project.js";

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

test("a function that never settles fails at the timeout, and frees its turn", async () => {
  const { maps } = fresh({ concurrency: 1, timeout: 50 });
  const stuck = [1, 2].map((name) => refuses(maps.findOrCreate({ [name]: () => new Promise(() => {}) }), "`timeout`"));
  assert.equal((await maps.findOrCreate({ a: png(3, 3) })).width, 3);
  await Promise.all(stuck);
});

test("a record whose positions are damaged is built again", async () => {
  const { here, maps } = fresh();
  const sources = { a: png(4, 4), b: png(4, 4, BLUE) };
  const { fingerprint, positions } = await maps.findOrCreate(sources);
  const [file, { a, b }] = [`maps/${fingerprint}.json`, positions];
  for (const damaged of [
    { a },
    { a, b: {} },
    { a, b: null },
    { a, b: { ...b, x: "1" } },
    { a, b: { ...b, y: 99 } },
    7,
  ]) {
    here.write({ [file]: JSON.stringify({ ...here.json(file), positions: damaged }) });
    assert.deepEqual((await maps.findOrCreate(sources)).positions, positions);
  }
});

test("a store that writes in place loses no sheet to a reader, or to prune, that comes halfway through", async () => {
  const storage = createStorage();
  const maps = createSpriteMaps({ storage });
  const map = await maps.findOrCreate({ a: png(5, 5) });
  const caught = new Set();
  const racing = createSpriteMaps({
    storage: {
      ...storage,
      getItemRaw: async (key) => (caught.has(key) ? storage.getItemRaw(key) : caught.add(key) && Buffer.alloc(0)),
    },
  });
  assert.equal((await sheetOf(racing, map)).width, 5);
  caught.clear();
  assert.deepEqual([(await racing.prune({ olderThan: "1d" })).kept, (await storage.getKeys()).length], [1, 3]);
});

test("a store that is full can be pruned, and one that stalls on a map holds up no other", async () => {
  const storage = createStorage();
  await createSpriteMaps({ storage }).findOrCreate({ a: png(2, 2) });
  const full = { ...storage, setItemRaw: () => Promise.reject(new Error("full")) };
  assert.equal((await createSpriteMaps({ storage: full }).prune({ olderThan: 0 })).removed, 1);

  let writes = 0;
  const setItemRaw = (key, value) => (writes++ === 0 ? new Promise(() => {}) : storage.setItemRaw(key, value));
  const maps = createSpriteMaps({ storage: { ...storage, setItemRaw }, concurrency: 1 });
  void maps.findOrCreate({ stuck: png(2, 2) });
  await eventually(() => writes > 0);
  assert.equal((await maps.findOrCreate({ b: png(3, 3) })).width, 3);
});

test("where a store lists one page of keys, prune goes on while it can, and says when it cannot", async () => {
  const driver = memoryDriver();
  const storage = createStorage({
    driver: { ...driver, name: "s3", getKeys: () => driver.getKeys().toSorted().slice(0, 7) },
  });
  const maps = createSpriteMaps({ storage });
  for (let at = 0; at < 6; at++) await maps.findOrCreate({ [at]: png(2, 2) });
  for (const key of driver.getKeys().filter((one) => one.endsWith(".used")))
    await storage.setItemRaw(key, Buffer.from(String(Date.now() - 86_400_000)));
  await refuses(maps.prune({ olderThan: "2d" }), "removed 0 maps, and cannot see them all");
  assert.equal(driver.getKeys().length, 18);
  assert.deepEqual([(await maps.prune({ olderThan: "2h" })).removed, driver.getKeys()], [6, []]);
});

test("a UTF-8 redirect and a password are followed, and no error shows a password or a query", async () => {
  const asked = [];
  const other = await listen(({ headers }, response) => response.end(png(asked.push(headers.authorization), 1)));
  const server = await listen(({ url, headers }, response) => {
    const to = { "/a": Buffer.from("/café.png").toString("latin1"), "/away": other.origin, "/bad": "http://[?secret" }[
      url
    ];
    if (headers.authorization !== `Basic ${btoa("me:secret@")}`) response.writeHead(401).end();
    else if (to) response.writeHead(302, { location: to }).end();
    else response.end(url === "/caf%C3%A9.png" ? png(6, 6) : "junk");
  });
  try {
    const { maps } = fresh({ origins: [server.origin, other.origin] });
    const from = (url) => maps.findOrCreate({ [url]: url });
    const origin = server.origin.replace("//", "//me:secret%40@");
    assert.deepEqual(
      [(await from(`${origin}/a`)).width, (await from(`${origin}/away`)).width, asked],
      [6, 1, [undefined]],
    );
    const faults = [
      ...[`${origin}/junk?a b=secret`, `${origin}/bad`, `${server.origin}/a?secret`].map((url) => () => from(url)),
      ...["http://me:se/secret@host/a", "host/a.png?key=secret"].map((url) => () => from(url)),
      () => createSpriteMaps({ origins: [origin] }),
      () => maps.findOrCreate({ "//a/b?w": png(1, 1), "//a/b?w&secret": Buffer.from("junk") }),
    ];
    for (const fault of faults) assert.doesNotMatch(inspect(await refuses(fault), { depth: 9 }), /secret\b/);
  } finally {
    await Promise.all([server.close(), other.close()]);
  }
});

slow(test)("the example, traced by @vercel/nft and copied elsewhere, builds maps of every kind", async () => {
  const more = project({}, "traced", installed(".cache")).write({
    "more.mjs": `import { createSpriteMaps } from "${relative(installed(".cache/0/traced"), REPO)}/dist/runtime.js";
const drawing = '<!DOCTYPE svg><svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><style>g > * { fill: oklch(0.6 0.2 20) }</style><g><circle r="7"/></g></svg>';
for (const format of ["png", "avif"]) {
  const map = await createSpriteMaps({ format, optimise: 4 }).findOrCreate({ a: Buffer.from(drawing), b: "noise.png" });
  try { map.style("aa"); } catch ({ message }) { console.log(message); }
}`,
  });
  const entries = [join(REPO, "examples/gallery/server.js"), more.path("more.mjs")];
  const there = project({ "noise.png": noise(64, 64) });
  for (const file of (await nodeFileTrace(entries, { base: REPO })).fileList)
    cpSync(join(REPO, file), there.path(file));
  more.remove("..");
  const [example, script] = entries.map((file) => there.path(relative(REPO, file)));
  const { stdout, stderr } = await start(process.execPath, [script], there.root).done;
  assert.equal(stdout.match(/Did you mean "a"/g)?.length, 2, stderr);

  const server = start(process.execPath, [example], there.root, { PORT: "0" });
  try {
    const origin = (
      await eventually(
        () => server.seen.stdout,
        () => server.seen.stderr,
      )
    ).trim();
    const [, url] = /url\(\/(.*?)\)/.exec(await (await fetch(origin)).text()) ?? assert.fail(server.seen.stderr);
    assert.ok((await decode(Buffer.from(await (await fetch(origin + url)).arrayBuffer()))).width >= 160);
  } finally {
    server.child.kill();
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

slow(browserTest)("the example gallery shows its thumbnails from one image request", async () => {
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
