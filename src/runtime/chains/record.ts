import { type CallStep, type ChainStep, isCall } from "../core/chain.js";
import { misuse } from "../core/site.js";
import { type AnyFunction, isObject } from "../core/values.js";
import { holdArguments } from "../matching/hold.js";

/** The steps that `path` takes on a recorder. `entry` is the function that was given it. */
export function recordSteps(path: (mock: never) => unknown, entry: AnyFunction): ChainStep[] {
  const recorded = new WeakMap<object, ChainStep[]>();
  let callCount = 0;
  function recorder(steps: ChainStep[]): object {
    if (isCall(steps.at(-1))) callCount++;
    const proxy = new Proxy(function link() {}.bind(undefined), {
      get: (_, key) => (key === "then" ? undefined : recorder([...steps, { key }])),
      apply: (_, _self, args) => recorder([...steps, callStep(args, false)]),
      construct: (_, args) => recorder([...steps, callStep(args, true)]),
    });
    recorded.set(proxy, steps);
    return proxy;
  }
  const end = typeof path === "function" ? path(recorder([]) as never) : undefined;
  const steps = isObject(end) ? recorded.get(end) : undefined;
  if (!steps?.length) {
    const example = "(q) => q.select().from(users), with no braces, async or await";
    throw misuse(`chain takes a function that returns the end of one chain, as in ${example}.`, entry);
  }
  if (steps.some((step) => isCall(step) && step.args.some((value) => isObject(value) && recorded.has(value)))) {
    throw misuse("A link's argument cannot be another chain. Write arg.any() in its place.", entry);
  }
  if (callCount > steps.filter(isCall).length) {
    throw misuse(
      "This function makes a call that is no part of the chain that it returns. Write a chain for each.",
      entry,
    );
  }
  return steps;
}

function callStep(args: unknown[], isNew: boolean): CallStep {
  const held = holdArguments(args);
  return {
    isNew,
    get args() {
      return held();
    },
  };
}
