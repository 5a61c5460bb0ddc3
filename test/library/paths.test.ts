import { win32 } from "node:path";
import { withVariant } from "../../src/compile/sheet-names.js";
import { fillUrl, relativeUrl } from "../../src/outputs/urls.js";
import { below, clashKey, joinPaths, projectPath, splitExtension } from "../../src/support/paths.js";
import { assert, test } from "../support/harness.js";

test("Windows paths become project paths with forward slashes", () => {
  const inProject = (file) => projectPath("C:\\Sites\\my app", file, win32);
  assert.equal(inProject("public\\images\\a.png"), "public/images/a.png");
  assert.equal(inProject("c:\\sites\\MY APP\\icons"), "icons");
  assert.equal(inProject("..\\common/icons"), "../common/icons");
  assert.equal(inProject("D:\\art\\icons"), "D:/art/icons");
  assert.equal(inProject("\\\\server\\share\\icons"), "//server/share/icons");
});

test("a path on another drive, or above the project, is not in the project", () => {
  assert.deepEqual(
    ["a/b.png", "../b.png", "D:/b.png", "//server/b.png"].map((path) => below("", path)),
    ["a/b.png", undefined, undefined, undefined],
  );
  assert.deepEqual([below("D:/art", "D:/art/b.png"), below("icons", "icons2/a.png")], ["b.png", undefined]);
});

test("a drive or a share has one spelling, and no relative path leads to another", () => {
  assert.equal(projectPath("C:\\site", "d:\\Art", win32), "D:/Art");
  assert.equal(projectPath("\\\\nas\\a\\site", "\\\\NAS\\B\\Art", win32), "//nas/b/Art");
  assert.equal(joinPaths("//nas/b", "x/../a.png"), "//nas/b/a.png");
});

test("a relative URL may pass through the project's own folder", () => {
  assert.equal(relativeUrl("css/a.css", "img (1)/a.png", "/sites/app"), "../img%20%281%29/a.png");
  assert.equal(relativeUrl("../css/a.css", "img/a.png", "/sites/app"), "../app/img/a.png");
});

test("paths clash where case or the form of an accent is all that differs", () => {
  assert.equal(clashKey("Img/Cafe\u0301.PNG"), clashKey("img/caf\u00e9.png"));
  assert.notEqual(clashKey("img/cafe.png"), clashKey("img/caf\u00e9.png"));
});

test("URLs keep their structure, and encode the rest", () => {
  const url = (pattern, variant) => fillUrl(pattern, { name: "a b", filename: "a#1@2x.png", hash: "0f" }, variant);
  assert.equal(
    url("https://cdn.test:8080/my [img]/:filename?v=:hash"),
    "https://cdn.test:8080/my%20%5Bimg%5D/a%231@2x.png?v=0f",
  );
  assert.equal(url("..\\img\\100%\\x%20y\\:name.png"), "../img/100%25/x%20y/a%20b.png");
  assert.equal(url("http://[::1]/:name.png"), "http://[::1]/a%20b.png");
  assert.equal(url("/i/:name.png?v=1.2", { page: 1, density: 2, format: "webp" }), "/i/a%20b.2@2x.webp?v=1.2");
});

test("only the last part of a path has an extension", () => {
  assert.deepEqual(["a.b/c", "a/.d", "v1.2.png"].map(splitExtension), [
    ["a.b/c", ""],
    ["a/.d", ""],
    ["v1.2", ".png"],
  ]);
  assert.equal(withVariant("v1.2/a.png", { page: 0, density: 1.5, format: undefined }), "v1.2/a@1.5x.png");
});

test.run();
