// mockery's arithmetic, which is on whole numbers but for the three that round.
import { ArgumentError } from "./error.js";
import type { TemplateFunction } from "./functions.js";
import { asInteger, asNumber, type Value } from "./values.js";

function folding(combine: (left: number, right: number) => number): TemplateFunction {
  return {
    usage: "number...",
    takes: [1, Infinity],
    run: (args) => args.map(asInteger).reduce((left, right) => exact(combine(left, right))),
  };
}

function unary(read: (value: Value) => number, run: (number: number) => number): TemplateFunction {
  return { usage: "number", takes: [1, 1], run: ([value]) => exact(run(read(value as Value))) };
}

function exact(result: number): number {
  if (!Number.isSafeInteger(result)) throw new ArgumentError("The result is too large to be exact.");
  return result;
}

function divisor(number: number): number {
  if (number === 0) throw new ArgumentError("That divides by zero.");
  return number;
}

export const ARITHMETIC: Record<string, TemplateFunction> = {
  add: folding((left, right) => left + right),
  sub: folding((left, right) => left - right),
  mul: folding((left, right) => left * right),
  div: folding((left, right) => Math.trunc(left / divisor(right))),
  mod: folding((left, right) => left % divisor(right)),
  min: folding(Math.min),
  max: folding(Math.max),
  incr: unary(asInteger, (number) => number + 1),
  decr: unary(asInteger, (number) => number - 1),
  ceil: unary(asNumber, Math.ceil),
  floor: unary(asNumber, Math.floor),
  // Go rounds a half away from zero, and JavaScript upward.
  round: unary(asNumber, (number) => Math.sign(number) * Math.round(Math.abs(number))),
};
