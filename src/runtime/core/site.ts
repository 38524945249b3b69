import type { AnyFunction } from "./global-state.js";

/** A place in the user's code. The engine formats `stack`, and maps it to the source, only when it is read. */
export interface Site {
  readonly trace: { stack?: string };
  /** How many frames at the top are the library's. */
  readonly ownFrames: number;
}

const FRAMES = 20;

/** Where `entry`, a function of the library that is now running, was called from. */
export function captureSite(entry: AnyFunction): Site {
  const trace = {};
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = FRAMES;
  Error.captureStackTrace?.(trace, entry);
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

/** Frames with no file, such as `Array.map`, are dropped from the top. */
export function framesOf({ trace, ownFrames }: Site): string[] {
  const frames = String(trace.stack ?? "")
    .split("\n")
    .filter((line) => /^\s+at /.test(line))
    .slice(ownFrames);
  return frames.slice(
    Math.max(
      0,
      frames.findIndex((frame) => /:\d+:\d+\)?$/.test(frame)),
    ),
  );
}

/** `sign-up.test.ts:12` */
export function placeOf(site: Site): string {
  const frame = framesOf(site)[0] ?? "";
  const [, file, line] = frame.match(/([^/\\]+?)(?:\?[^/\\]*)?:(\d+):\d+\)?$/) ?? [];
  if (!file) return "an unknown line";
  return `${frame.includes("file://") ? decodeURIComponent(file) : file}:${line}`;
}

export function startStackAt<E extends Error>(error: E, site: Site): E {
  const frames = framesOf(site);
  if (frames.length > 0) error.stack = [`${error.name}: ${error.message}`, ...frames].join("\n");
  return error;
}

/** An error in the use of the library, which points at the line that called `entry`. */
export function misuse(message: string, entry: AnyFunction): Error {
  return startStackAt(new Error(message), captureSite(entry));
}
