// What answers for a member that has no expectation, chain or stub.

import { keepingAssertions } from "../answers/callbacks.js";
import { isFromPrinter, printedMock } from "../answers/inspection.js";
import { makePlaceholder } from "../answers/placeholder.js";
import { answerStep } from "../chains/link.js";
import { Route } from "../chains/route.js";
import { ChainTree } from "../chains/tree.js";
import type { Invocation } from "../core/call.js";
import { isLifeCycleHook } from "../core/containers.js";
import { holderIn, runFor, zeroValue } from "../core/members.js";
import { harmlessValue } from "../core/mock-object.js";
import { covers } from "../core/setup.js";
import { captureSite, placeOf } from "../core/site.js";
import { printCall, printPath } from "../failures/wording.js";
import { answerPromiseForm, followsCallbackForm } from "./promise-form.js";

export interface Fallback {
  /** For one that a test sets, what a failure calls it. */
  readonly name?: string;
  /** It serves a runner, printer or container, which may also come after the mock's test has ended. */
  readonly isForTools?: true;
  /** The call is left out of `calls()`. */
  readonly isUnlogged?: true;
  applies(call: Invocation): boolean;
  /** Absent where the runner's spy has the answer. */
  readonly answer?: (call: Invocation) => unknown;
}

const given: Fallback = {
  name: "What the mock was given",
  applies: ({ state, member }) => state.setup.fallbacks.given?.has(member) === true,
  answer({ state, member, self, args }) {
    const value = state.setup.fallbacks.given?.get(member);
    if (member.kind === "property") return value;
    const site = state.spies?.isLoose ? undefined : state.madeAt;
    return keepingAssertions(state, site, () => runFor(member, value, self ?? state.mock, args));
  },
};

/** What Node's `promisify` gives for a method, while the test has set up only the method. */
const callbackForm: Fallback = { applies: followsCallbackForm, answer: answerPromiseForm };

const delegated: Fallback = {
  name: "delegate()",
  applies({ state: { setup }, member }) {
    const { real } = setup.fallbacks;
    if (!real || member.kind === "property") return setup.delegates(member);
    return typeof (member.kind === "method" ? holderIn(real, member)[member.key] : real) === "function";
  },
  answer({ state, member, self, args }) {
    const { real: whole = {}, delegatedAt } = state.setup.fallbacks;
    const real = holderIn(whole, member);
    if (member.kind === "property") return Reflect.get(real, member.key);
    const isMethod = member.kind === "method";
    const implementation = isMethod ? Reflect.get(real, member.key) : real;
    const value = keepingAssertions(state, delegatedAt, () =>
      runFor(member, implementation, isMethod ? real : self, args),
    );
    // A chain of calls stays on the mock, where it is recorded.
    return value === real && member.spec.zero === "this" ? holderIn(state.mock, member) : value;
  },
};

const lenientDefault: Fallback = {
  name: "lenient()",
  applies: ({ state, member }) => member.spec.default !== undefined && covers(state.setup.fallbacks.lenient, member),
  answer({ state: { setup }, member }) {
    const { madeByDefault } = setup.fallbacks;
    if (madeByDefault?.has(member)) return madeByDefault.get(member);
    const made = member.spec.default?.()();
    const value = member.spec.async ? Promise.resolve(made) : made;
    if (member.kind === "property") setup.setFallbacks({ madeByDefault: new Map(madeByDefault).set(member, value) });
    return value;
  },
};

const loosened: Fallback = {
  name: "lenient()",
  applies({ state, member }) {
    const { lenient, placeholders } = state.setup.fallbacks;
    return (
      member.kind !== "property" && !member.spec.omitted && covers(member.spec.zero ? lenient : placeholders, member)
    );
  },
  answer(call) {
    const { state, member } = call;
    if (member.spec.zero) return zeroValue(member, state.mock);
    const value = member.spec.ownType ? state.mock : placeholderFor(call);
    return member.spec.async ? Promise.resolve(value) : value;
  },
};

/** Such as `constructor`, or an optional property. */
const harmlessProperty: Fallback = {
  isForTools: true,
  applies: ({ state: { setup, members }, member }) =>
    member.kind === "property" && !setup.has(member) && !setup.delegates(member) && !!harmlessValue(members, member),
  answer: ({ state, member }) => harmlessValue(state.members, member)?.value,
};

/** A chain with gaps may begin with a link that it does not name. */
const gap: Fallback = {
  applies: (call) =>
    call.state.setup.chains.length > 0 &&
    ChainTree.of(call.state.setup).hasGaps &&
    !call.member.spec.omitted &&
    !lifeCycleHook.applies(call) &&
    !printer.applies(call),
  answer: (call) => answerStep(call.state, Route.first(call), call.entry),
};

/** The `stub-impl` and `unstubbed` options of the `spy` template. */
const spyDefault: Fallback = {
  applies: ({ state, member }) => state.spies?.hasDefault(member) === true,
};

const lifeCycleHook: Fallback = {
  isForTools: true,
  applies: ({ member }) => isLifeCycleHook(member),
  answer: ({ state, member }) => zeroValue(member, state.mock),
};

const printer: Fallback = {
  isForTools: true,
  isUnlogged: true,
  applies: isFromPrinter,
  answer: ({ state, member }) => (member.kind === "property" ? undefined : printedMock(state.members.typeName)),
};

const onImport: Fallback = {
  applies: (call) => call.state.imports?.canDefer(call) === true,
  answer: (call) => call.state.imports?.defer(call),
};

/** The first that applies answers. On a `spy` mock, `mockReturnValue` and its kin come before them all. */
export const FALLBACKS: readonly Fallback[] = [
  given,
  callbackForm,
  delegated,
  lenientDefault,
  loosened,
  harmlessProperty,
  gap,
  spyDefault,
  lifeCycleHook,
  printer,
  onImport,
];

function placeholderFor({ state, member, args, entry }: Invocation): unknown {
  const { spec, kind, fullName } = member;
  const site = captureSite(entry);
  const subject = kind === "method" ? `mock${printPath(member)}` : "mock";
  const advice = (): string[] => [
    `It is a placeholder, which ${printCall(fullName, member, args)} gave at ${placeOf(site)} because the mock is lenient.`,
    `For a real value, write stub(${subject}).${spec.async ? "resolves" : "returns"}(...).`,
  ];
  return makePlaceholder({ state, label: `the result of ${fullName}`, advice });
}
