// What the code under test holds between two calls of a chain.

import { isInspector } from "../answers/inspection.js";
import { LABEL } from "../core/brand.js";
import { isCall, isRead } from "../core/chain.js";
import { globalState } from "../core/global-state.js";
import type { MockState } from "../core/mock-state.js";
import { give } from "../core/response.js";
import { captureSite } from "../core/site.js";
import { type AnyFunction, isObject } from "../core/values.js";
import { printSteps } from "../failures/wording.js";
import { advance, choose, finishAwaited, noteAwaited, noteUsedAsArgument } from "./advance.js";
import { unexpectedRoute } from "./explain.js";
import { endsWhenAwaited, Route } from "./route.js";

const PROMISE_KEYS: readonly unknown[] = ["then", "catch", "finally"];
const PRINTING_KEYS: readonly unknown[] = ["toString", "toJSON", Symbol.toPrimitive];

const routes = new WeakMap<object, Route>();

/** What a step gives the code under test: the answer at the end of a chain, else a link to go on from. */
export function follow(state: MockState, route: Route, entry: AnyFunction): unknown {
  if (globalState.isInspecting) return peek(state, route);
  if (state.owner?.isOver) throw state.lateUse(`A chain of ${state.members.typeName} was used`, entry);
  for (const value of isCall(route.step) ? route.step.args.flat() : []) {
    const inner = isObject(value) && routes.get(value);
    if (inner) noteUsedAsArgument(state, inner);
  }
  const end = advance(state, route, captureSite(entry));
  return end ? end.answer : makeLink(state, route);
}

/** For an argument's getter, while it is matched or printed: the same, with nothing counted. */
function peek(state: MockState, route: Route): unknown {
  const alive = state.setup.chains.filter((each) => route.positionIn(each));
  const ending = alive.filter((each) => route.completes(each) && !endsWhenAwaited(each));
  const answer = choose(route, ending)?.expectation.response.answer;
  if (answer) return give(answer, undefined, isCall(route.step) ? route.step.args : []);
  return alive.length > 0 ? makeLink(state, route) : undefined;
}

/** An instance with no properties, so that it matches by identity. */
class Link {}

function makeLink(state: MockState, route: Route): object {
  const { typeName } = state.members;
  const label = (): string => `[link ${typeName}${printSteps(route.steps())}]`;
  const target = Object.defineProperties(mayBeCalled(state, route) ? function link() {}.bind(undefined) : new Link(), {
    [LABEL]: { value: label },
    [Symbol.for("nodejs.util.inspect.custom")]: { value: label },
  });

  function get(_: object, key: string | symbol): unknown {
    const next = new Route({ key }, route);
    const isNamed = state.setup.chains.some((each) => next.positionIn(each)?.isNamed);
    if (!isNamed && PRINTING_KEYS.includes(key)) return label;
    if (!isNamed && PROMISE_KEYS.includes(key) && state.setup.chains.some((each) => route.completes(each))) {
      // When `await` calls this function, the stack has no line of the code under test.
      const site = captureSite(get);
      return (...handlers: never[]) => finishAwaited(state, route, site)[key as "then"](...handlers);
    }
    if (!isNamed && key === "then") return noteAwaited(state, route, captureSite(get));
    const isProbe = !isNamed && (typeof key === "symbol" || key === "constructor");
    return isProbe || isInspector(get) ? Reflect.get(target, key) : follow(state, next, get);
  }
  function set(_: object, key: string | symbol): never {
    throw state.fail(unexpectedRoute(state, new Route({ key }, route), captureSite(set)));
  }
  function apply(_: object, _self: unknown, args: unknown[]): unknown {
    return follow(state, new Route({ args, isNew: false }, route), apply);
  }
  function construct(_: object, args: unknown[]): object {
    return follow(state, new Route({ args, isNew: true }, route), construct) as object;
  }
  const link = new Proxy(target, { get, set, apply, construct });
  routes.set(link, route);
  return link;
}

/** A link is a function only where it has to be, since the runners' `rejects` would call one. */
function mayBeCalled({ setup: { chains } }: MockState, route: Route): boolean {
  if (chains.some((each) => isCall(each.chain.steps[route.positionIn(each)?.next ?? -1]))) return true;
  return isRead(route.step) && !chains.some((each) => route.completes(each) && route.positionIn(each)?.isNamed);
}
