// What an expectation keeps of a value. Beside a snapshot, that is what the getters gave whose state a snapshot cannot
// see, such as a variable in a closure.

import { withInspecting } from "../core/global-state.js";
import { ignoreRejection } from "../core/values.js";
import { compareSafely } from "./compare.js";
import { inheritedGetters, ownGetters } from "./getters.js";
import type { ObjectState } from "./object-state.js";
import { readPart, Unreadable } from "./pair.js";
import { isCopyable, Snapshot } from "./snapshot.js";

/** A getter may give a new object with getters each time. */
const MOST_GETTERS_IN_A_ROW = 3;

interface Reading {
  readonly object: object;
  readonly key: string;
  readonly held: () => unknown;
}

/** Returns what gives the value as it is now: itself while it is unchanged, and else a copy. */
export function hold<T>(value: T, getterDepth = 0): () => T {
  let snapshot = new Snapshot(value);
  const states = getterDepth < MOST_GETTERS_IN_A_ROW ? snapshot.states() : [];
  const readings = states.flatMap((state) =>
    gettersToRead(state).flatMap((key) => read(state.object, key, getterDepth)),
  );
  // A getter may have stored its result in a property.
  if (readings.length > 0) snapshot = new Snapshot(value);
  return () => snapshot.restore(readings.length > 0 ? changedAmong(readings) : undefined);
}

function gettersToRead(state: ObjectState): readonly string[] {
  const { object, kind } = state;
  if (kind === "plain") return state.getterKeys();
  return kind === "instance" ? [...ownGetters(object), ...(state.showsAll() ? [] : inheritedGetters(object))] : [];
}

/** A getter that throws, or that gives something else each time, shows no state. */
function read(object: object, key: string, getterDepth: number): Reading | [] {
  const first = runGetter(object, key);
  if (first instanceof Unreadable || compareSafely(first, runGetter(object, key))) return [];
  return { object, key, held: hold(first, getterDepth + 1) };
}

function changedAmong(readings: readonly Reading[]): Map<object, PropertyDescriptorMap> {
  const changed = new Map<object, PropertyDescriptorMap>();
  for (const { object, key, held } of readings) {
    const value = held();
    if (compareSafely(value, runGetter(object, key))) changed.set(object, { ...changed.get(object), [key]: { value } });
  }
  return changed;
}

function runGetter(object: object, key: string): unknown {
  return withInspecting(true, () => ignoreRejection(readPart(object, key)));
}

/** Most arguments are primitives, which need no snapshot. */
export function holdArguments(args: readonly unknown[]): () => readonly unknown[] {
  return args.some(isCopyable) ? hold(args) : () => args;
}
