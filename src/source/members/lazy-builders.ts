// A lazy builder has a `then`, is no real promise, and does its work each time it is awaited, as Knex's queries do.
// `chain` counts the awaits of one, and the calls of anything else. At run time it cannot tell them apart.

import {
  isFunctionTypeNode,
  isTypePredicateNode,
  isTypeReferenceNode,
  isUnionTypeNode,
  type Node,
  SyntaxKind,
} from "typescript/ast";
import { type APIRequestGenerator, SymbolFlags, type Type } from "typescript/sync";
import type { PlannedMock } from "../../model/planned.js";
import { STYLES } from "../../model/styles.js";
import type { LazyDraft } from "../data/drafts.js";
import type { MemberSymbol } from "../program/project.js";
import { AWAITING_KEYS } from "./chain-types.js";
import { lazyLinksBehind } from "./lazy-links.js";
import { type Overload, signatureOf } from "./overload.js";
import type { Tools } from "./subject.js";

/** Results behind which a chain finds no builder. */
const DEAD_ENDS = new Set([
  SyntaxKind.VoidKeyword,
  SyntaxKind.UndefinedKeyword,
  SyntaxKind.NeverKeyword,
  SyntaxKind.AnyKeyword,
  SyntaxKind.UnknownKeyword,
  SyntaxKind.StringKeyword,
  SyntaxKind.NumberKeyword,
  SyntaxKind.BigIntKeyword,
  SyntaxKind.BooleanKeyword,
  SyntaxKind.LiteralType,
  SyntaxKind.ArrayType,
  SyntaxKind.TupleType,
]);

/** What a chain can start with. */
interface FirstLinks {
  /** The selected members. */
  members: readonly { name: string; symbol: MemberSymbol; callable: Type | undefined }[];
  /** Those of each that is a method. */
  overloads: ReadonlyMap<MemberSymbol, readonly Overload[]>;
  calls: readonly Overload[];
  constructs: readonly Overload[];
}

/** Whether the plan's mocks can be given to `chain`. A user's own template may make such mocks. */
export function hasChains({ template, templateData }: PlannedMock): boolean {
  return STYLES.get(template.value)?.takesFromRunner !== "nothing" && templateData.unstubbed === undefined;
}

/** Which of a mock's own members, and which links behind them, give a lazy builder. */
export function findLazyBuilders(tools: Tools, first: FirstLinks): LazyDraft | undefined {
  const types = tools.chainTypes;
  if (!types) return undefined;
  const members = first.members.filter(({ symbol }) => !AWAITING_KEYS.includes(symbol.name));
  const results = resultTypes(tools, [...[...first.overloads.values()].flat(), ...first.calls, ...first.constructs]);
  const resultsOf = (overloads: readonly Overload[]): Type[] => overloads.flatMap((each) => results.get(each) ?? []);
  const given = members.map(({ symbol }) => {
    const overloads = first.overloads.get(symbol);
    return overloads ? resultsOf(overloads) : [tools.project.typeOf(symbol)];
  });
  const [called, constructed] = [resultsOf(first.calls), resultsOf(first.constructs)];
  // A chain may also go on through a function's own properties.
  const callables = members.flatMap(({ callable }) => callable ?? []);
  // First, since it asks about all of them in one batch.
  const links = lazyLinksBehind(types, [...given.flat(), ...callables, ...called, ...constructed]);
  const isLazy = (own: readonly Type[] = []): boolean => types.valuesOf(own).some((value) => value.isLazy);
  return {
    members: members.filter((_, index) => isLazy(given[index])).map(({ name }) => name),
    call: isLazy(called),
    construct: isLazy(constructed),
    links,
  };
}

/** Most results are promises or primitives, which their annotations show with no round trip. */
function resultTypes(tools: Tools, overloads: readonly Overload[]): Map<Overload, Type> {
  const asked = overloads.filter(({ declaration }) => !declaration?.type || !isDeadEnd(tools, declaration.type));
  const types = tools.project.batch(asked, (each): APIRequestGenerator<Type> => signatureOf(each).getReturnType.gen());
  return new Map(asked.map((each, index) => [each, types[index] as Type]));
}

function isDeadEnd(tools: Tools, node: Node): boolean {
  if (isUnionTypeNode(node)) return node.types.every((each) => isDeadEnd(tools, each));
  if (isFunctionTypeNode(node)) return node.type !== undefined && isDeadEnd(tools, node.type);
  if (!isTypeReferenceNode(node)) return DEAD_ENDS.has(node.kind) || isTypePredicateNode(node);
  const symbol = tools.names.symbolOf(node.typeName, SymbolFlags.Type);
  if (!symbol || !(symbol.flags & SymbolFlags.Interface)) return false;
  return symbol.name !== "PromiseLike" && tools.project.isStandard(symbol.declarations[0]);
}
