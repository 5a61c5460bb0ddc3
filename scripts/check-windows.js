// Usage: node scripts/check-windows.js [part of a test file's name…]
// Installs the tarball for Windows, and runs some tests on it with Windows' Node under Wine. CONTRIBUTING.md has what it needs.
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, openSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { run, tarball } from "../test/support/packed.js";
import { project, REPO } from "../test/support/project.js";

/** Besides Windows' own tests, those that write, list and compare the most files. */
const DEFAULT_TESTS = ["windows", "pack.test", "hand-edits", "optimise", "staleness", "bundles"];
const NODE_VERSION = "20";

const work = project({}, "wine");
const environment = {
  ...process.env,
  WINEPREFIX: work.path("prefix"),
  WINEDLLOVERRIDES: "mscoree,mshtml=",
  WINEDEBUG: "-all",
  LC_ALL: "C.UTF-8",
  XDG_CACHE_HOME: "",
  NODE_EXTRA_CA_CERTS: "",
  POLYMER_TEST_DRIVE: "D:\\",
  POLYMER_TEST_SHARE: "\\\\nas\\share",
};

function windowsNode() {
  if (process.env.WINDOWS_NODE) return process.env.WINDOWS_NODE;
  const words = ["create", "-y", "-q", "-p", work.path("node"), "--platform", "win-64", "-c", "conda-forge"];
  const { error, status } = spawnSync("micromamba", [...words, `nodejs=${NODE_VERSION}`], { stdio: "inherit" });
  if (error || status !== 0) throw new Error("Set WINDOWS_NODE to a node.exe, or install micromamba to fetch one.");
  return work.path("node/node.exe");
}

function setUpWine() {
  execFileSync("wine", ["winecfg", "-v", "win10"], { env: environment, stdio: "ignore" });
  // sharp asks for a DLL that Wine 8 lacks. Its one function is there under an older name.
  work.write({ "random.def": "LIBRARY bcryptprimitives.dll\nEXPORTS\nProcessPrng=advapi32.SystemFunction036\n" });
  const library = work.path("prefix/drive_c/windows/system32/bcryptprimitives.dll");
  execFileSync("ld", ["-m", "i386pep", "--shared", "-e", "0", "-o", library, work.path("random.def")]);

  work.write({ "drive/keep": "", "prefix/dosdevices/unc/nas/share/keep": "" });
  symlinkSync(work.path("drive"), work.path("prefix/dosdevices/d:"));
}

/** Gives the folder of the installed package, with the tests and their tools added to it. */
async function install() {
  const forWindows = ["--prefer-offline", "--os=win32", "--cpu=x64", "--ignore-scripts"];
  const site = project({ "package.json": "{}" }, "site", work.path("prefix/drive_c"));
  await run(site, "npm", "install", ...forWindows, await tarball());
  const root = site.path("node_modules/polymer-sprites");
  const filter = (path) => !path.endsWith("node_modules");
  for (const part of ["test", "fixtures", "bench", "examples", "src", "package-lock.json"])
    cpSync(join(REPO, part), join(root, part), { recursive: true, filter });
  await run({ root }, "npm", "ci", ...forWindows);
  return root;
}

try {
  setUpWine();
  const [node, cwd] = [windowsNode(), await install()];
  const tests = process.argv.length > 2 ? process.argv.slice(2) : DEFAULT_TESTS;
  // Under Wine, Node cannot write to a pipe of Linux's.
  const log = openSync(work.path("log"), "w");
  const { status } = spawnSync("wine", [node, "test/run.js", ...tests], {
    cwd,
    env: environment,
    stdio: ["ignore", log, log],
  });
  console.log(work.text("log"));
  process.exitCode = status ?? 1;
} finally {
  spawnSync("wineserver", ["-k"], { env: environment });
}
