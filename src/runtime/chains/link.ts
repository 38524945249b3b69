// What the code under test holds between two calls of a chain.

import { isInspector } from "../answers/inspection.js";
import { labelProperties } from "../core/brand.js";
import { endsInLazyBuilder, isCall, isRead } from "../core/chain.js";
import { globalState } from "../core/global-state.js";
import type { MockState } from "../core/mock-state.js";
import { captureSite } from "../core/site.js";
import { type AnyFunction, PROMISE_KEYS } from "../core/values.js";
import { printSteps } from "../failures/wording.js";
import { unexpectedRoute } from "./explain.js";
import { Route } from "./route.js";
import { advance, completedBy, noteAwaited, noteUsedAsArgument, peek, run, withdraw } from "./steps.js";
import { ChainTree } from "./tree.js";

const PRINTING_KEYS: readonly unknown[] = ["toString", "toJSON", Symbol.toPrimitive];

/** Where a link stands. The links of one mutable builder share a cursor, which each call moves. */
interface Cursor {
  route: Route;
}

const links = new WeakMap<object, { readonly state: MockState; readonly cursor: Cursor }>();

/** What a step gives the code under test: the answer at the end of a chain, else a link to go on from. */
export function answerStep(state: MockState, route: Route, entry: AnyFunction, builder?: Cursor): unknown {
  const { isInspecting } = globalState;
  if (state.owner?.isOver) throw state.lateUse(`A chain of ${state.members.typeName} was used`, entry);
  const end = isInspecting ? peek(state, route) : advance(state, route, captureSite(entry));
  if (end) return end.answer;
  if (!isCall(route.step)) return makeLink(state, { route }, builder);
  const previous = route.parent?.step;
  const isCopy = isInspecting || (isRead(previous) && previous.key === "clone");
  const cursor = builder && !isCopy ? Object.assign(builder, { route }) : { route };
  return makeLink(state, cursor, builder || ChainTree.of(state.setup).isMutable(route) ? cursor : undefined);
}

/** Tells the chains of a mock, and of the mocks nested in it, which of their links a call of it was given. */
export function noteLinksAmong(receiver: MockState, args: readonly unknown[], entry: AnyFunction): void {
  const family = receiver.family().filter(({ setup }) => setup.routes.length > 0);
  if (family.length === 0 || globalState.isInspecting) return;
  for (const value of args) {
    const isBatch = Array.isArray(value);
    for (const each of isBatch ? value : [value]) {
      const link = links.get(each);
      if (link && family.includes(link.state))
        noteUsedAsArgument(link.state, link.cursor.route, isBatch, captureSite(entry));
    }
  }
}

/** An instance with no properties, so that it matches by identity. */
class Link {}

/** `builder` is the cursor that a call of this link, or of one of its methods, moves. */
function makeLink(state: MockState, cursor: Cursor, builder: Cursor | undefined): object {
  const label = (): string => `[link ${state.members.typeName}${printSteps(cursor.route.steps())}]`;
  const blank = mayBeCalled(state, cursor.route) ? function link() {}.bind(undefined) : new Link();
  const target = Object.defineProperties(blank, labelProperties(label));

  /** An async function awaits a builder that it only hands on. The code then goes on from this very link. */
  let awaited: Route | undefined;

  function get(_: object, key: string | symbol): unknown {
    const { route } = cursor;
    const next = new Route({ key }, route);
    if (!ChainTree.of(state.setup).names(next)) {
      if (PRINTING_KEYS.includes(key)) return label;
      if (
        PROMISE_KEYS.includes(key) &&
        (completedBy(state, route) || endsInLazyBuilder(state.members, route.steps()))
      ) {
        // When `await` calls this function, the stack has no line of the code under test.
        const site = captureSite(get);
        return (...handlers: never[]) => run(state, route, site)[key as "then"](...handlers);
      }
      if (key === "then") {
        awaited ??= next;
        return noteAwaited(state, awaited, captureSite(get));
      }
      if (typeof key === "symbol" || key === "constructor") return Reflect.get(target, key);
    }
    if (isInspector(get)) return Reflect.get(target, key);
    const isOfPromise = PROMISE_KEYS.includes(key);
    if (awaited && !isOfPromise) withdraw(state, awaited);
    return answerStep(state, next, get, isOfPromise ? undefined : builder);
  }
  function set(_: object, key: string | symbol): never {
    throw state.fail(unexpectedRoute(state, new Route({ key }, cursor.route), captureSite(set)));
  }
  function call(args: unknown[], isNew: boolean, entry: AnyFunction): unknown {
    noteLinksAmong(state, args, entry);
    return answerStep(state, Route.ofCall(args, isNew, cursor.route), entry, builder);
  }
  function apply(_: object, _self: unknown, args: unknown[]): unknown {
    return call(args, false, apply);
  }
  function construct(_: object, args: unknown[]): object {
    return call(args, true, construct) as object;
  }
  const link = new Proxy(target, { get, set, apply, construct });
  links.set(link, { state, cursor });
  return link;
}

/** A link is a function only where it has to be, since the runners' `rejects` would call one. */
function mayBeCalled(state: MockState, route: Route): boolean {
  const tree = ChainTree.of(state.setup);
  return tree.wantsCallAfter(route) || (isRead(route.step) && !(tree.names(route) && completedBy(state, route)));
}
