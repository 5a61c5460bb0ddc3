#!/usr/bin/env node
// CommonJS, by the package.json beside it: Node starts that sooner than an ES module.
require("../dist/launch.cjs").launch(process.argv.slice(2));
