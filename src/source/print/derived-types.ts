// Types that have no name in the output file, derived from the target, which has one:
// `Parameters<Uploader["send"]>[1]`.

import { memo } from "../../shared/memo.js";
import { applied, bind, type Code, global, type Helper, join, type Restatement, type Variable } from "../data/code.js";
import type { ParameterShape } from "../data/drafts.js";

/**
 * Indexing that does not fail where an older standard library lacks the member. Unlike brackets, it also keeps the
 * parameter of `instantiated` visible to declaration emit.
 */
const MEMBER_OF: Helper = { kind: "helper", name: "MemberOf", definition: "<T, K> = K extends keyof T ? T[K] : never" };

/** A helper for one overload has a line for each later one, so from here on overloads share a helper. */
const MANY_OVERLOADS = 8;
const sharedHelpers = new Map<string, Helper>();

export function memberType(owner: Code, keyType: Code, avoidsBrackets: boolean): Code {
  return avoidsBrackets ? applied(MEMBER_OF, [owner, keyType]) : [owner, "[", keyType, "]"];
}

export function defined(type: Code): Code {
  return applied(global("NonNullable"), [type]);
}

/** One overload as a plain function type. Inference pairs signatures from the last, so `later` is how many follow it. */
export function overloadType(functions: Code, later: number, isConstruct: boolean): Code {
  if (later === 0 && !isConstruct) return functions;
  if (later >= MANY_OVERLOADS) return applied(amongLast(later, isConstruct), [functions, String(later)]);
  const prefix = isConstruct ? "new " : "";
  const pattern = [
    `${prefix}(...args: infer A): infer R`,
    ...Array<string>(later).fill(`${prefix}(...args: never): unknown`),
  ];
  // An abstract class fits no construct signature in braces.
  const shape = later === 0 ? "abstract new (...args: infer A) => infer R" : `{ ${pattern.join("; ")} }`;
  const name = `${isConstruct ? "Constructor" : "Overload"}${later === 0 ? "Last" : `${later}BeforeLast`}`;
  return applied({ kind: "helper", name, definition: `<F> = F extends ${shape} ? (...args: A) => R : never` }, [
    functions,
  ]);
}

/**
 * Picks one overload from a list of the last ones. The list's length is a power of two, so that a file needs few such
 * helpers. `| object` keeps an overload that fails to match its own inferred type from failing the others. The list
 * holds pairs of parameters and result, since with function types the compiler takes quadratic time.
 */
function amongLast(later: number, isConstruct: boolean): Helper {
  const length = 2 ** Math.ceil(Math.log2(later + 1));
  const [prefix, noun] = isConstruct ? ["new ", "Constructor"] : ["", "Overload"];
  const name = `${noun}AmongLast${length}`;
  return memo(sharedHelpers, name, () => {
    const pattern = Array.from({ length }, (_, n) => `${prefix}(...args: infer A${n}): infer R${n}`).reverse();
    const pairs = Array.from({ length }, (_, n) => `[A${n}, R${n}]`);
    const list = `F extends { ${pattern.join("; ")} } | object ? [${pairs.join(", ")}] : never`;
    const pick = `(${list})[Later] extends [infer A extends unknown[], infer R] ? (...args: A) => R : never`;
    return { kind: "helper", name, definition: `<F, Later extends number> = ${pick}` };
  });
}

/**
 * The function type with these type arguments applied. TypeScript can do that only for an expression: `typeof f<T>`.
 */
export function instantiated(functions: Code, variables: readonly Variable[]): Code {
  return returnType(["(generic: ", functions, ") => typeof ", applied("generic", variables)]);
}

export function returnType(signature: Code): Code {
  return applied(global("ReturnType"), [signature]);
}

export function parameterType(signature: Code, shape: ParameterShape, index: number, avoidsBrackets: boolean): Code {
  const all = applied(global("Parameters"), [signature]);
  if (!shape.isRest) return memberType(all, String(index), avoidsBrackets);
  if (index === 0) return all;
  const skipped = Array.from({ length: index }, (_, each) => `arg${each}: never, `).join("");
  const definition = `<F> = F extends (${skipped}...rest: infer A) => unknown ? A : never`;
  return applied({ kind: "helper", name: `ParametersAfter${index}`, definition }, [signature]);
}

/**
 * The constraint or the default of a generic type's parameter. Where inference finds no candidate, it answers with the
 * constraint. `passesLater` is for one that mentions a later parameter, and fails where that mentions this one.
 */
export function typeParameterBound(
  generic: Code,
  variables: readonly Variable[],
  index: number,
  name: "Constraint" | "Default",
  passesLater: boolean,
): Code {
  const earlier = variables.slice(0, index);
  const wanted: Variable = { kind: "variable", name };
  const infer = (variable: Variable): Code => ["infer ", bind(variable)];
  const later = variables
    .slice(index + 1)
    .map((each) => (passesLater ? each : infer({ kind: "variable", name: "Other" })));
  const pattern = applied(generic, [...earlier, infer(wanted), ...later]);
  return [
    "(",
    name === "Default" ? applied(generic, earlier) : "never",
    " extends ",
    pattern,
    " ? ",
    wanted,
    " : never)",
  ];
}

/**
 * The generic type, for type arguments that are not known to meet its constraints, and `never` where they do not.
 * An `infer` that stands as a type argument takes on the constraint of its place.
 */
export function withoutConstraints(generic: Code, name: string, variables: readonly Variable[]): Restatement {
  const inferred = variables.map((each): Variable => ({ kind: "variable", name: `Valid${each.name}` }));
  const infers = inferred.map((each): Code => ["infer ", bind(each)]);
  const test = [
    "[",
    join(variables, ", "),
    ", never] extends [",
    join(infers, ", "),
    ", ",
    applied(generic, infers),
    "]",
  ];
  const parameters = applied(
    "",
    variables.map((each) => bind(each)),
  );
  const definition = [parameters, " = ", test, " ? ", applied(generic, inferred), " : never;"];
  return { kind: "restatement", name: `${name}Of`, keyword: "type", definition };
}
