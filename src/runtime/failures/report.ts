// One cause often gives several failures. They make one error: the first in full, and a line for each other.

import { type Failure, toError } from "../core/failure.js";
import { startStackAt } from "../core/site.js";
import { isObject } from "../core/values.js";

const MOST_LISTED = 8;

/** The error for these failures, of which there must be one. */
export function errorFor(failures: readonly Failure[], postscript = ""): Error {
  return combine(leadingFirst(failures), postscript);
}

export interface Report {
  readonly error: Error;
  /** It is about a call whose error the code under test caught, which may have caused the test's own errors. */
  readonly wasCaught: boolean;
}

/**
 * What a test that has ended must still be told, beside the `errors` that it has. If one of those is the first
 * failure, the rest are added to its message and there is nothing more.
 */
export function reportFor(failures: readonly Failure[], errors: readonly unknown[]): Report | undefined {
  const [first, ...rest] = leadingFirst(failures);
  if (!first) return undefined;
  const shownIn = (failure: Failure): unknown =>
    failure.missing ? undefined : errors.find((error) => errorContaining(error, thrownText(failure)));
  const others = errors.length > 0 ? rest.filter((failure) => !shownIn(failure)) : rest;
  const shown = shownIn(first);
  if (!shown) return { error: combine([first, ...others]), wasCaught: !first.missing };
  if (others.length === 0 || append(shown, thrownText(first), noteOn(others))) return undefined;
  return { error: combine(others), wasCaught: false };
}

/** One error that tells of both, the likelier cause first, for a runner that shows only one for each test. */
export function withOwnError({ error, wasCaught }: Report, own: unknown): Error {
  const ownError = (isObject(own) && typeof own.message === "string" ? own : new Error(String(own))) as Error;
  const [first, second] = wasCaught ? [error, ownError] : [ownError, error];
  const both = Object.assign(new Error(), first);
  both.message = `${first.message}\n\nThe test also failed with ${second.name}: ${second.message}`;
  Object.defineProperty(both, "name", { value: first.name, enumerable: false });
  return startStackAt(both, { trace: first, ownFrames: 0 });
}

function thrownText(failure: Failure): string {
  return failure.thrownText ?? failure.explain().message;
}

/** Unexpected calls as they were made, each once, and then the missing calls that none of them was meant for. */
function leadingFirst(failures: readonly Failure[]): Failure[] {
  const sorted = [...failures].sort((a, b) => a.order - b.order);
  const unexpected = new Map<string, Failure>();
  for (const failure of sorted) {
    const message = failure.missing ? undefined : failure.explain().message;
    if (message !== undefined && !unexpected.has(message)) unexpected.set(message, failure);
  }
  const explained = new Set(sorted.map(({ nearlyMet }) => nearlyMet));
  return [...unexpected.values(), ...sorted.filter(({ missing }) => missing && !explained.has(missing))];
}

function combine([first, ...others]: readonly Failure[], postscript = ""): Error {
  const explanation = (first as Failure).explain();
  return toError({ ...explanation, message: explanation.message + noteOn(others) + postscript });
}

function noteOn(failures: readonly Failure[]): string {
  if (failures.length === 0) return "";
  const lines = [...new Set(failures.slice(0, MOST_LISTED).map((failure) => failure.summary()))];
  if (failures.length > MOST_LISTED) lines.push(`… and ${failures.length - MOST_LISTED} more`);
  return ["\n\n  Also, perhaps for the same cause:", ...lines].join("\n    ");
}

/** The error itself, or the cause of it, whose message holds this text. */
function errorContaining(error: unknown, text: string, depth = 0): Record<PropertyKey, unknown> | undefined {
  if (!isObject(error) || depth > 5) return undefined;
  return String(error.message).includes(text) ? error : errorContaining(error.cause, text, depth + 1);
}

/** Runners print a message, a stack that begins with it, or those of a cause. False if one cannot be changed. */
function append(error: unknown, text: string, note: string): boolean {
  let isChanged = false;
  for (
    let each = errorContaining(error, text), depth = 0;
    each && depth <= 5;
    each = errorContaining(each.cause, text), depth++
  ) {
    for (const key of ["stack", "message"]) {
      const old = each[key];
      if (typeof old !== "string") continue;
      const extended = old.replace(text, () => text + note);
      if (!Reflect.set(each, key, extended)) return false;
      isChanged = true;
    }
  }
  return isChanged;
}
