import { Route } from "../chains/route.js";
import { ChainTree } from "../chains/tree.js";
import type { Invocation } from "../core/call.js";
import type { StubRecord } from "../core/response.js";
import { type Choice, chooseFor, claims } from "../expectations/choose.js";
import { FALLBACKS, type Fallback } from "./fallbacks.js";

/** What answers a call. */
export type Resolution =
  | { readonly by: "expectation"; readonly choice: Choice }
  | { readonly by: "chain"; readonly route: Route }
  | { readonly by: "stub"; readonly stub: StubRecord }
  | { readonly by: "fallback"; readonly fallback: Fallback }
  | { readonly by: "nothing" };

const NOTHING: Resolution = { by: "nothing" };

/** Tries an expectation, a chain, a stub, and then a fallback. It changes nothing. */
export function resolve(call: Invocation): Resolution {
  const { state, member, args } = call;
  const { setup } = state;
  if (state.owner?.isOver) return byFallback(call, ({ isForTools }) => isForTools === true);

  const expectations = setup.expectations[member.index];
  const choice = expectations && chooseFor(expectations, args);
  if (choice) return { by: "expectation", choice };
  if (expectations?.some((each) => claims(each, args))) return NOTHING;

  const chains = setup.chains.length > 0 ? ChainTree.of(setup) : undefined;
  const route = chains?.beginsAt(member) ? Route.first(call) : undefined;
  if (route && chains?.names(route)) return { by: "chain", route };

  const stub = setup.stubs?.get(member);
  if (stub) return { by: "stub", stub };

  // One expectation or chain sets the fallbacks aside. The chains say how the call differs, or let it pass as a gap.
  if (expectations) return NOTHING;
  return route ? { by: "chain", route } : byFallback(call, () => true);
}

function byFallback(call: Invocation, isAllowed: (fallback: Fallback) => boolean): Resolution {
  const fallback = FALLBACKS.find((each) => isAllowed(each) && each.applies(call));
  return fallback ? { by: "fallback", fallback } : NOTHING;
}
