import { between, isWhole } from "../config/validate.js";
import { type PolymerError, throwAll } from "../errors.js";
import { frameAsFile } from "../formats/source/frame-file.js";
import type { DecodedFrame, SourceFile, TimedFile } from "../model.js";
import type { Plan } from "../sources/plan.js";
import { valueHash } from "../support/hash.js";
import { inLanes } from "../support/limiter.js";
import { checkLimit, LIMITS } from "../support/limits.js";
import { once } from "../support/once.js";
import { sumOf } from "../support/order.js";
import { splitExtension } from "../support/paths.js";
import { hookError, listFrom } from "./hooks.js";
import type { Plugin } from "./plugin.js";
import { extensionsOf } from "./setting.js";

/**
 * Puts what a plugin decodes in the place of each source file that it takes. This is done in every build, before the
 * cache is asked, so that the cache goes by the pixels and never has to trust the plugin's code.
 */
export async function decodeWithPlugins(plan: Plan, plugins: Plugin[], warn: (message: string) => void): Promise<void> {
  const byExtension = new Map(plugins.flatMap((plugin) => extensionsOf(plugin).map((one) => [one, plugin])));
  if (byExtension.size === 0) return;
  const takesFrames = plan.options.kind.hasAnimations?.(plan.options);

  let pixels = 0;
  const errors: PolymerError[] = [];
  await inLanes(plan.sources, 1, errors, async ({ files }) => {
    for (const [at, file] of files.entries()) {
      const plugin = byExtension.get(splitExtension(file.path)[1].toLowerCase());
      if (!plugin) continue;
      const all = await readFrames(plugin, file);
      if (all.length > 1 && !takesFrames) warn(`${file.path} is animated; its first frame is used.`);
      const frames = takesFrames ? all : all.slice(0, 1);
      pixels += sumOf(frames, ({ width, height }) => width * height);
      checkLimit(`Sprite "${plan.name}"`, pixels, "pixels from plugins", LIMITS.spritePixels, "Split it.");
      files[at] = await standIn(file, frames);
    }
  });
  throwAll(errors);
}

async function readFrames(plugin: Plugin, file: SourceFile): Promise<DecodedFrame[]> {
  const call = { plugin, what: `\`decode\`, given ${file.path}` };
  // A copy, so that the plugin cannot change what another rule will read.
  const bytes = Buffer.from(file.read());
  const frames = await listFrom(call, () => (plugin as Required<Plugin>).decode.read(bytes), faultOf);
  if (frames.length === 0) throw hookError(call, "returned no image. Return at least one, or throw.");
  checkLimit(file.path, frames.length, "frames", LIMITS.animationFrames, "Shorten it, or leave it out.");
  const timed = frames.filter(({ duration }) => duration !== undefined);
  if (timed.length > 0 && timed.length < frames.length)
    throw hookError(call, "gave only some frames a `duration`. Give one to all, or to none.");
  return frames;
}

function faultOf({ width = 0, height = 0, pixels, duration }: Partial<DecodedFrame>): string | undefined {
  if (![width, height].every((side) => isWhole(side, 1, LIMITS.maxSize)))
    return `\`width\` and \`height\` must be whole numbers from 1 to ${LIMITS.maxSize}.`;
  const length = width * height * 4;
  if (!(pixels instanceof Uint8Array || pixels instanceof Uint8ClampedArray) || pixels.length !== length)
    return `\`pixels\` must be a Uint8Array of ${length} bytes: red, green, blue and alpha for each pixel.`;
  if (duration !== undefined && !between(duration, 1, Number.MAX_SAFE_INTEGER))
    return "`duration` must be a number of milliseconds, from 1 up.";
  return undefined;
}

/** A PNG of the first frame, which also holds the others. */
async function standIn(file: SourceFile, frames: DecodedFrame[]): Promise<SourceFile> {
  const timed: TimedFile[] = [];
  for (const frame of frames) {
    // A copy, since the colour under clear pixels is about to be wiped.
    const own = { ...frame, pixels: new Uint8Array(frame.pixels) };
    timed.push({ file: await frameAsFile(file, own), duration: frame.duration });
  }
  const hash = once(() => valueHash(timed.map((one) => [one.file.hash(), one.duration])));
  return { ...timed[0].file, size: file.size, hash, frames: timed };
}
