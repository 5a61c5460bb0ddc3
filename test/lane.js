// Runs the test files that it is sent, one after another, in one process. They share one browser and warm code.
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";

// As under uvu's own command, `test.run()` then only queues a file's tests.
globalThis.UVU_DEFER = true;
const { exec } = await import("uvu");
const { closeBrowsers } = await import("./support/harness.js");

for await (const file of createInterface({ input: process.stdin })) {
  globalThis.UVU_QUEUE.splice(0, Infinity, [null]);
  await import(pathToFileURL(file).href);
  await exec();
  // The runner goes by the counts, and takes any other exit code for a crash.
  process.exitCode = 0;
  console.log("(end of file)");
}
await closeBrowsers();
