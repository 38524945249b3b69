import { IS_BUN } from "./runner.js";
import { servedLine } from "./source-maps.js";
import type { AnyFunction } from "./values.js";

/** A place in the user's code. The engine formats `stack`, and maps it to the source, only when it is read. */
export interface Site {
  readonly trace: { stack?: string };
  /** How many frames at the top are the library's. */
  readonly ownFrames: number;
}

const FRAMES = 20;
/** Bun's engine keeps no frame for a function that ends in a call, so there the library's frames are told by their file. */
const HAS_TAIL_CALLS = IS_BUN;
const OWN_FRAME = /[\\/]dist[\\/]runtime[\\/](esm|cjs)[\\/]/;

/** Where `entry`, a function of the library that is now running, was called from. */
export function captureSite(entry: AnyFunction): Site {
  const trace = {};
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = FRAMES;
  Error.captureStackTrace?.(trace, HAS_TAIL_CALLS ? undefined : entry);
  Error.stackTraceLimit = limit;
  return { trace, ownFrames: 0 };
}

/** Where the running function was called from, for a place that is seldom printed. It is cheap, since it keeps one frame. */
export function callerSite(): Site {
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = 3;
  const trace = new Error();
  Error.stackTraceLimit = limit;
  return { trace, ownFrames: 2 };
}

/** Vitest's Proxy around a mocked module, through which the code reads a constant. */
const MODULE_PROXY = /^\s+at Object\.get .*[\\/]vitest[\\/]dist[\\/]/;

/** Frames with no file, such as `Array.map`, are dropped from the top. */
export function framesOf({ trace, ownFrames }: Site): string[] {
  const frames = String(trace.stack ?? "")
    .split("\n")
    .filter((line) => /^\s+at /.test(line))
    .filter((line, index) => (HAS_TAIL_CALLS ? !OWN_FRAME.test(line) : index >= ownFrames));
  return frames.slice(
    Math.max(
      0,
      frames.findIndex((frame) => /(?<!\(native):\d+:\d+\)?$/.test(frame) && !MODULE_PROXY.test(frame)),
    ),
  );
}

/** `sign-up.test.ts:12` */
export function placeOf(site: Site): string {
  const frame = framesOf(site)[0] ?? "";
  const [, file, line, column] = frame.match(/([^/\\]+?)(?:\?[^/\\]*)?:(\d+):(\d+)\)?$/) ?? [];
  if (!file) return "an unknown line";
  const url = /\b(?:file|https?):\/\/.*(?=:\d+:\d+\)?$)/.exec(frame)?.[0];
  return url ? `${decodeURIComponent(file)}:${servedLine(url, Number(line), Number(column))}` : `${file}:${line}`;
}

/** Whether the error was thrown by code in the file of `site`, or by a module of Node that this code called. */
export function isThrownInFileOf(site: Site, { stack }: { stack?: unknown }): boolean {
  const trace = { stack: String(stack).replace(/^.*[( ](node|ext):.*$/gm, "") };
  // A callback that ends in the throwing call has left no frame.
  if (HAS_TAIL_CALLS && OWN_FRAME.test(/^\s+at .*/m.exec(trace.stack)?.[0] ?? "")) return true;
  const [thrownIn, file] = [{ trace, ownFrames: 0 }, site].map((each) => placeOf(each).replace(/:\d+$/, ""));
  return thrownIn === file;
}

export function startStackAt<E extends Error>(error: E, site: Site): E {
  const frames = framesOf(site);
  // Deno prints the message, and then all but the first line of a stack that was set.
  const heading = "Deno" in globalThis ? error.message.split("\n", 1)[0] : error.message;
  if (frames.length > 0) error.stack = [`${error.name}: ${heading}`, ...frames].join("\n");
  return error;
}

/** An error in the use of the library, which points at the line that called `entry`. */
export function misuse(message: string, entry: AnyFunction): Error {
  return startStackAt(new Error(message), captureSite(entry));
}
