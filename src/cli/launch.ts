import { fstatSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { upToDateReport } from "../project/up-to-date.js";
import { runCompiled } from "../config/compiled.js";
import { searchConfig } from "../config/locate.js";
import { CONFIG_FORMATS } from "../library/config-formats.js";
import * as dsl from "../library/dsl.js";
import { report } from "./print-report.js";
import { type Streams, Terminal } from "./terminal.js";

/** Runs the command. A plain `bond` with nothing to do is answered here, in less time than the rest takes to load. */
export async function launch(argv: string[]): Promise<void> {
  if (argv.length === 1 && (argv[0] === "bond" || argv[0] === "build") && (await reportsUpToDate())) return;
  const { main } = (await import("./bytecode.js")).loadCommand();
  process.exitCode = await main(argv);
}

async function reportsUpToDate(): Promise<boolean> {
  try {
    const file = searchConfig(process.cwd(), CONFIG_FORMATS);
    const config = file && (await (await runCompiled(readFileSync(file, "utf8"), file, dsl))?.default);
    const found = file && config ? await upToDateReport(file, config, false) : undefined;
    if (!file || !found) return false;
    const terminal = new Terminal({ json: false, quiet: false, colour: true }, quickStreams());
    report({ root: dirname(file), kits: [], ...found, written: [], removed: [], stale: [] }, terminal);
    return true;
  } catch {
    // The whole command will meet the same fault, and can explain it.
    return false;
  }
}

/** Setting up Node's streams takes longer than all the rest here. Only a terminal needs them. */
function quickStreams(): Streams {
  if (fstatSync(1).isCharacterDevice() || fstatSync(2).isCharacterDevice()) return process;
  return { stdout: { write: (text) => writeFileSync(1, text) }, stderr: { write: (text) => writeFileSync(2, text) } };
}
