import type { AnyFunction } from "../core/global-state.js";
import { type Member, runFor } from "../core/members.js";
import type { MockState } from "../core/mock-state.js";
import { hasLenientAnswer, lenientAnswer } from "./lenience.js";

/** What answers for a member that has no expectations and no stub. */
export interface Fallback {
  /** As a message names it. */
  readonly name: string;
  answer(self: unknown, args: unknown[], entry: AnyFunction): unknown;
}

export function fallbackOf(state: MockState, member: Member): Fallback | undefined {
  return fromGiven(state, member) ?? fromReal(state, member) ?? fromLenience(state, member);
}

function fromGiven({ given, mock }: MockState, member: Member): Fallback | undefined {
  if (!given?.has(member)) return undefined;
  const value = given.get(member);
  return {
    name: "What the mock was given",
    answer: (self, args) => (member.kind === "property" ? value : runFor(member, value, self ?? mock, args)),
  };
}

function fromReal({ real, mock }: MockState, member: Member): Fallback | undefined {
  if (!real) return undefined;
  const { key, kind, spec } = member;
  const name = "delegate()";
  if (kind === "property") return key in real ? { name, answer: () => Reflect.get(real, key) } : undefined;
  const implementation = kind === "method" ? Reflect.get(real, key) : real;
  if (typeof implementation !== "function") return undefined;
  return {
    name,
    answer(self, args) {
      const value = runFor(member, implementation, kind === "method" ? real : self, args);
      // A chain of calls stays on the mock, where it is recorded.
      return value === real && spec.zero === "this" ? mock : value;
    },
  };
}

function fromLenience(state: MockState, member: Member): Fallback | undefined {
  if (!hasLenientAnswer(state, member)) return undefined;
  return { name: "lenient()", answer: (_, args, entry) => lenientAnswer(state, member, args, entry) };
}
