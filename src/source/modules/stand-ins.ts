// Code that calls a mocked module while it is imported gets a stand-in for the result. A stand-in is an object, which
// `if` and `===` can test unseen. So it may serve only where the real result is sure to be an object too.

import { type APIRequestGenerator, all, type Type, TypeFlags } from "typescript/sync";
import type { ModuleModel } from "../../model/template-model.js";
import { compareText } from "../../shared/collections.js";
import { isInstalled } from "../../shared/source-files.js";
import type { MockDraft } from "../data/drafts.js";
import type { MemberSymbol, Project } from "../program/project.js";
import { hasSymbolKey, heldType, isPublic } from "../program/type-facts.js";
import { returnTypesOf } from "../program/type-parts.js";

/** How far the project's own types are followed. A generic one may lead to new instances without end. */
const DEEPEST = 5;

/** What a value may be, once it is awaited. Absent where that is more than objects and `void`. */
type Objects = readonly Type[] | undefined;

export function standInsOf(project: Project, type: Type, draft: MockDraft): Omit<ModuleModel, "specifier" | "enums"> {
  const exports = resultsByPath(project, type, draft, "");
  const given = project.batch(exports, ({ types }) => objectsAmong(project, types));
  const served = exports.flatMap(({ path }, index) =>
    path && given[index]?.length ? { path, types: given[index] } : [],
  );
  const calls = project.batch(served, ({ types }) => all(...types.map((each) => each.getCallSignatures.gen())));
  const pathsOf = (areFunctions: boolean): string[] =>
    served.flatMap(({ path }, index) => (calls[index]?.some(({ length }) => length > 0) === areFunctions ? path : []));
  const primitives = primitivesBehind(
    project,
    given.flatMap((types) => types ?? []),
  );
  return { objects: pathsOf(false), functions: pathsOf(true), primitives };
}

/** What each member gives, by its path in the mock. A construction has no path, since it always gives an object. */
function resultsByPath(
  project: Project,
  type: Type,
  { members }: MockDraft,
  prefix: string,
): { path?: string; types: readonly Type[] }[] {
  const symbols = new Map(type.getProperties().map((each) => [each.name, each]));
  const selected = members.flatMap((member) => {
    const symbol = member.type && member.name !== "prototype" ? symbols.get(member.name) : undefined;
    return symbol
      ? [{ ...member, held: member.function || member.nested ? heldType(project, symbol) : project.typeOf(symbol) }]
      : [];
  });
  const results = project.batch(selected, function* ({ function: signatures, held }) {
    return signatures ? yield* returnTypesOf(yield* held.getCallSignatures.gen()) : [held];
  });
  const [called, made] = project.batch([type.getCallSignatures(), type.getConstructSignatures()], returnTypesOf);
  return [
    { path: prefix.slice(0, -1) || "()", types: called ?? [] },
    { types: made ?? [] },
    ...selected.flatMap(({ name, nested, held }, index) =>
      nested
        ? resultsByPath(project, held, nested, `${prefix}${name}.`)
        : { path: prefix + name, types: results[index] ?? [] },
    ),
  ];
}

/** The names of the members that may give something else than an object. A package's types are followed one step. */
function primitivesBehind(project: Project, results: readonly Type[]): string[] {
  const names = new Set<string>();
  const seen = new Set<MemberSymbol>();
  let types = results;
  for (let depth = 0; depth < DEEPEST && types.length > 0; depth++) {
    const members = project
      .batch([...new Set(types)], (type) => type.getProperties.gen())
      .flat()
      .filter(
        (each) => !names.has(each.name) && !seen.has(each) && seen.add(each) && !hasSymbolKey(each) && isPublic(each),
      );
    project.prefetchTypes(members);
    const given = project.batch(members, function* (member) {
      const type = project.typeOf(member);
      const calls = yield* type.getCallSignatures.gen();
      return yield* objectsAmong(project, calls.length > 0 ? yield* returnTypesOf(calls) : [type]);
    });
    for (const [index, { name }] of members.entries()) if (!given[index]) names.add(name);
    const isOwn = ({ declarations: [first] }: MemberSymbol): boolean =>
      !first || !(isInstalled(first.path) || project.isStandard(first));
    types = members.flatMap((member, index) => (isOwn(member) && given[index]) || []);
  }
  return [...names].sort(compareText);
}

function* objectsAmong(project: Project, types: readonly Type[]): APIRequestGenerator<Objects> {
  const found = yield* all(...types.map((type) => objectsOf(project, type)));
  return found.includes(undefined) ? undefined : found.flatMap((each) => each ?? []);
}

function* objectsOf(project: Project, type: Type): APIRequestGenerator<Objects> {
  const { checker } = project;
  if (type.flags & (TypeFlags.Void | TypeFlags.Never)) return [];
  if (type.isUnionType()) return yield* objectsAmong(project, yield* type.getTypes.gen());
  if (type.flags & TypeFlags.InstantiableNonPrimitive) {
    const constraint = yield* checker.getBaseConstraintOfType.gen(type);
    return constraint && constraint !== type ? yield* objectsOf(project, constraint) : undefined;
  }
  const parts = type.isIntersectionType() ? yield* type.getTypes.gen() : [type];
  if (parts.some(({ flags }) => flags & TypeFlags.Primitive) || !parts.some((part) => part.isObjectType()))
    return undefined;
  const [symbol, indexes] = yield* all(type.getSymbol.gen(), type.getIndexInfos.gen());
  if (type.isTypeReference() && symbol?.name === "Promise" && project.isStandard(symbol.declarations[0]))
    return yield* objectsAmong(project, yield* checker.getTypeArguments.gen(type));
  // A list or a dictionary has keys that no table can name, and `Array.isArray` would see through a stand-in.
  return indexes.length > 0 ? undefined : [type];
}
