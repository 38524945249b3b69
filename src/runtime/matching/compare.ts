import { isObject } from "../core/global-state.js";
import { elementsOf, enumerableKeys, hasToJson, isSameClass, type Kind, kindOf, scalarOf } from "./kinds.js";
import { type Capture, type Comparer, type Difference, isAsymmetric, ruleOf } from "./matcher.js";
import { findPairing } from "./pairing.js";
import { printKey, printStep } from "./print.js";

type Properties = Record<PropertyKey, unknown>;

/** Two values still to be compared, and how they were reached. */
interface Pair {
  readonly want: unknown;
  readonly got: unknown;
  readonly parent: Pair | undefined;
  /** A property's key, or a function that words any other step. */
  readonly step: PropertyKey | (() => string);
}

/** Compares by value, with matchers at any depth of `want`. It keeps a list of work, so depth costs no stack. */
export class Comparison implements Comparer {
  readonly captures: Capture[] = [];
  private readonly pending: Pair[] = [];
  /** Pairs of objects met before. They count as equal, which ends cycles: any difference is found the first time. */
  private met: Map<object, Set<object>> | undefined;

  constructor(
    private readonly isPartial = false,
    private readonly outer?: Comparison,
  ) {}

  run(want: unknown, got: unknown): Difference | undefined {
    const { pending } = this;
    for (let pair: Pair | undefined = { want, got, parent: undefined, step: "" }; pair; pair = pending.pop()) {
      const start = pending.length;
      const verdict = this.visit(pair);
      if (verdict !== true) return locate(pair, verdict);
      // Reversed, so that the first difference found is the first in reading order.
      if (pending.length > start + 1) for (const child of pending.splice(start).reverse()) pending.push(child);
    }
    return undefined;
  }

  attempt(want: unknown, got: unknown, isPartial = false): Difference | undefined {
    const inner = new Comparison(isPartial, this);
    const difference = inner.run(want, got);
    if (!difference) for (const capture of inner.captures) this.capture(capture);
    return difference;
  }

  pairUp(want: readonly unknown[], got: readonly unknown[]): boolean {
    if (want.length !== got.length) return false;
    const [wanted, found] = withoutCommonPrimitives(want, got);
    const fits = (a: number, b: number) => !new Comparison(this.isPartial, this).run(wanted[a], found[b]);
    const holders = findPairing(wanted.length, fits);
    return holders?.every((holder, index) => !this.attempt(wanted[holder], found[index], this.isPartial)) ?? false;
  }

  capture(capture: Capture): void {
    this.captures.push(capture);
  }

  private visit(pair: Pair): boolean | Difference {
    const { want, got } = pair;
    if (Object.is(want, got)) return true;
    if (!isObject(want)) return false;
    const rule = ruleOf(want);
    if (rule) return rule.test(got, this);
    if (isAsymmetric(want)) return Boolean(want.asymmetricMatch(got));
    if (!isObject(got)) return false;
    const kind = kindOf(want);
    if (this.hasMet(want, got)) return true;
    this.met ??= new Map();
    this.met.set(want, (this.met.get(want) ?? new Set<object>()).add(got));
    if (this.isPartial && kind === "plain") {
      for (const key of enumerableKeys(want)) this.add(pair, key, want[key], got[key]);
      return true;
    }
    if (kind !== kindOf(got) || (kind !== "plain" && !isSameClass(want, got))) return false;
    return this.visitContents(kind, pair, want, got);
  }

  private hasMet(want: object, got: object): boolean {
    if (this.met?.get(want)?.has(got)) return true;
    return this.outer?.isPartial === this.isPartial && this.outer.hasMet(want, got);
  }

  private visitContents(kind: Kind, pair: Pair, want: Properties, got: Properties): boolean | Difference {
    switch (kind) {
      case "opaque":
        return false;
      case "scalar":
        return Object.is(scalarOf(want), scalarOf(got));
      case "bytes":
        return compareElements(elementsOf(want), elementsOf(got));
      case "entries":
        this.add(pair, () => ".entries()", Array.from(want as never), Array.from(got as never));
        return true;
      case "array":
        return this.visitArray(pair, want as never, got as never);
      case "set":
        if (!this.pairUp(Array.from(want as never), Array.from(got as never))) return false;
        break;
      case "map":
        if (!this.visitMap(pair, want as never, got as never)) return false;
        break;
      case "error":
        for (const key of ERROR_KEYS) this.add(pair, key, want[key], got[key]);
        this.addProperties(pair, want, got, (key) => key !== "stack" && !ERROR_KEYS.includes(key));
        return true;
    }
    this.addProperties(pair, want, got);
    if (kind === "instance" && hasToJson(want) && hasToJson(got)) {
      this.add(pair, () => ".toJSON()", want.toJSON(), got.toJSON());
    }
    return true;
  }

  private visitArray(pair: Pair, want: unknown[], got: unknown[]): boolean | Difference {
    const isOpen = ruleOf(want.at(-1))?.isRest === true;
    const length = isOpen ? want.length - 1 : want.length;
    if (got.length < length || (got.length > length && !isOpen)) {
      // A long list is printed in part, which might hide that the lengths differ.
      return length > 5 && !isOpen && { path: ".length", want: length, got: got.length };
    }
    for (let index = 0; index < length; index++) this.add(pair, index, want[index], got[index]);
    const names = this.isPartial ? [] : [...namedKeys(want), ...namedKeys(got)];
    for (const key of names) this.add(pair, key, Reflect.get(want, key), Reflect.get(got, key));
    return true;
  }

  private visitMap(pair: Pair, want: Map<unknown, unknown>, got: Map<unknown, unknown>): boolean {
    if (want.size !== got.size) return false;
    const isCommon = (key: unknown) => !isObject(key) && want.has(key) && got.has(key);
    for (const [key, value] of want) {
      if (isCommon(key)) this.add(pair, () => `.get(${printKey(key)})`, value, got.get(key));
    }
    const others = (map: Map<unknown, unknown>) => [...map].filter(([key]) => !isCommon(key));
    return this.pairUp(others(want), others(got));
  }

  private addProperties(
    pair: Pair,
    want: Properties,
    got: Properties,
    isCompared?: (key: string | symbol) => boolean,
  ): void {
    for (const key of enumerableKeys(want)) {
      if (!isCompared || isCompared(key))
        this.add(pair, key, want[key], Object.hasOwn(got, key) ? got[key] : undefined);
    }
    for (const key of enumerableKeys(got)) {
      if ((!isCompared || isCompared(key)) && !Object.hasOwn(want, key)) this.add(pair, key, undefined, got[key]);
    }
  }

  private add(parent: Pair, step: Pair["step"], want: unknown, got: unknown): void {
    if (!Object.is(want, got)) this.pending.push({ want, got, parent, step });
  }
}

const ERROR_KEYS: readonly (string | symbol)[] = ["name", "message", "cause", "errors"];
const LONGEST_PATH = 12;

/** An array's keys less its indexes, which come first. */
function namedKeys(array: unknown[]): (string | symbol)[] {
  const keys = enumerableKeys(array);
  return keys.slice(keys.findLastIndex((key) => typeof key === "string" && /^\d+$/.test(key)) + 1);
}

function compareElements(want: ArrayLike<unknown>, got: ArrayLike<unknown>): true | Difference {
  if (want.length !== got.length) return { path: ".length", want: want.length, got: got.length };
  for (let index = 0; index < want.length; index++) {
    if (!Object.is(want[index], got[index])) return { path: `[${index}]`, want: want[index], got: got[index] };
  }
  return true;
}

/** Equal primitives can always be paired with each other, which keeps large sets of them quick. */
function withoutCommonPrimitives(want: readonly unknown[], got: readonly unknown[]): [unknown[], unknown[]] {
  const isKey = (value: unknown) => !isObject(value) && !Object.is(value, -0);
  const spare = new Map<unknown, number>();
  for (const value of got) if (isKey(value)) spare.set(value, (spare.get(value) ?? 0) + 1);
  const take = (value: unknown) => {
    const count = isKey(value) ? (spare.get(value) ?? 0) : 0;
    if (count > 0) spare.set(value, count - 1);
    return count > 0;
  };
  return [want.filter((value) => !take(value)), got.filter((value) => !isKey(value) || take(value))];
}

function locate(pair: Pair, verdict: false | Difference): Difference {
  const steps: Pair["step"][] = [];
  for (let each = pair; each.parent; each = each.parent) steps.push(each.step);
  steps.reverse();
  if (steps.length > LONGEST_PATH) steps.splice(LONGEST_PATH / 2, steps.length - LONGEST_PATH, () => " … ");
  const path = steps.map((step) => (typeof step === "function" ? step() : printStep(step))).join("");
  return verdict ? { ...verdict, path: path + verdict.path } : { path, want: pair.want, got: pair.got };
}
