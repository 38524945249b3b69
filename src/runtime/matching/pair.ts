import { originalOf, originOf } from "./copies.js";
import type { Difference } from "./matcher.js";
import { printStep } from "./print.js";

/** A way from a value to a part of it that is no property, such as `.get("a")`. */
export interface Derivation {
  label(): string;
  from(value: never): unknown;
}

export type Step = PropertyKey | Derivation;

/** Two values still to be compared, and how they were reached. */
export interface Pair {
  readonly want: unknown;
  readonly got: unknown;
  readonly parent: Pair | undefined;
  readonly step: Step;
  /** How many of the steps to it ran a class's getter. */
  readonly getterDepth: number;
}

/** Stands for a part that threw when it was read. */
export class Unreadable {
  constructor(readonly error: unknown) {}
}

/** The part of a value that a step leads to, or an `Unreadable`. */
export function readPart(value: unknown, step: Step): unknown {
  try {
    return typeof step === "object" ? step.from(value as never) : (value as Record<PropertyKey, unknown>)[step];
  } catch (error) {
    return new Unreadable(error);
  }
}

/** The pair of whole values that a pair is part of, and the steps from there. */
export function routeTo(pair: Pair): { root: Pair; steps: Step[] } {
  const steps: Step[] = [];
  let root = pair;
  for (; root.parent; root = root.parent) steps.push(root.step);
  return { root, steps: steps.reverse() };
}

const LONGEST_PATH = 12;

/** The difference at a pair, with its path from the whole value. */
export function locate(pair: Pair, verdict: false | Difference): Difference {
  const { steps } = routeTo(pair);
  const print = (part: Step[]): string =>
    part.map((step) => (typeof step === "object" ? step.label() : printStep(step))).join("");
  const half = LONGEST_PATH / 2;
  const path =
    steps.length > LONGEST_PATH ? `${print(steps.slice(0, half))} … ${print(steps.slice(-half))}` : print(steps);
  const difference = verdict ? { ...verdict, path: path + verdict.path } : { path, want: pair.want, got: pair.got };
  return isChangedOriginal(pair) ? { ...difference, note: CHANGED } : difference;
}

const CHANGED =
  "this is the object that the test gave, but it has changed since. Expect its new value, or write arg.same(...) to take that object in any state";

function isChangedOriginal(pair: Pair): boolean {
  for (let each: Pair | undefined = pair; each; each = each.parent) {
    if (originOf(each.want) && originalOf(each.want) === originalOf(each.got)) return true;
  }
  return false;
}
