// Lets `npm test`, `npm run example` and `npm pack` work in a fresh clone: installs what is missing, and builds.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";

// `npm ci` ends in a build. Its words go to stderr, since a script may read the name that `npm pack` prints.
const isInstalled = existsSync("node_modules/assemblyscript");
execSync(isInstalled ? "npm run --silent build" : "npm ci --include=dev --no-dry-run", { stdio: ["ignore", 2, 2] });
