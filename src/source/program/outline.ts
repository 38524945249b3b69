import { isIdentifier, isInterfaceDeclaration, isMethodSignatureDeclaration } from "typescript/ast";
import {
  CheckFlags,
  type IndexInfo,
  type Signature,
  SymbolFlags,
  type Symbol as TsSymbol,
  type Type,
} from "typescript/sync";
import { memo } from "../../shared/memo.js";
import { declarationsOf, type MemberSymbol, type Project, type WrittenMethod } from "./project.js";
import { isDeclaredMethod } from "./type-facts.js";

/** A type's members and signatures. */
export interface Outline {
  members: readonly MemberSymbol[];
  calls: readonly Signature[];
  constructs: readonly Signature[];
  indexes: readonly IndexInfo[];
}

const written = new WeakMap<Type, Outline>();

export function outlineOf(type: Type): Outline {
  return (
    written.get(type) ?? {
      members: type.getProperties(),
      calls: type.getCallSignatures(),
      constructs: type.getConstructSignatures(),
      indexes: type.getIndexInfos(),
    }
  );
}

/** Asks in a few round trips for the outlines of the types that these symbols declare. The client keeps the answers. */
export function prefetchOutlines(project: Project, symbols: readonly TsSymbol[]): void {
  const asked = project.declaredTypes(symbols).filter((type, index) => {
    if (written.has(type)) return false;
    const members = writtenMethods(project, symbols[index] as TsSymbol, type);
    if (members) written.set(type, { members, calls: [], constructs: [], indexes: [] });
    return !members && type.isObjectType();
  });
  const lists = asked.flatMap((type) => [
    type.getProperties,
    type.getCallSignatures,
    type.getConstructSignatures,
    type.getIndexInfos,
  ]);
  project.batch<(typeof lists)[number], unknown>(lists, (list) => list.gen());
  prefetchCallSignatures(
    project,
    asked.flatMap((type) => type.getProperties()).filter((member) => !isDeclaredMethod(member)),
  );
}

/** Asks in a few round trips whether these members can be called, and how. */
export function prefetchCallSignatures(project: Project, members: readonly MemberSymbol[]): void {
  if (members.length === 0) return;
  project.prefetchTypes(members);
  const types = [...new Set(members.map((member) => project.typeOf(member)))];
  const unions = project.batch(
    types.filter((type) => type.isUnionType()),
    (union) => union.getTypes.gen(),
  );
  const candidates = new Set([...types, ...unions.filter(({ length }) => length === 2).flat()]);
  project.batch(
    [...candidates].filter((type) => type.isObjectType()),
    (type) => type.getCallSignatures.gen(),
  );
}

/**
 * The members of the commonest target, an interface of nothing but its own methods, read from its syntax. Not asking the
 * checker for them saves about a tenth of the time on the benchmark's 1,000 interfaces.
 */
function writtenMethods(project: Project, symbol: TsSymbol, owner: Type): WrittenMethod[] | undefined {
  if (symbol.declarations.length !== 1 || project.isStandard(symbol.declarations[0])) return undefined;
  const [declaration] = declarationsOf(symbol);
  if (!declaration || !isInterfaceDeclaration(declaration) || declaration.heritageClauses) return undefined;
  const methods = new Map<string, WrittenMethod>();
  for (const node of declaration.members) {
    const name =
      isMethodSignatureDeclaration(node) && isIdentifier(node.name) && !node.postfixToken ? node.name.text : "";
    // The compiler escapes a name that starts like one of its own.
    if (name === "" || name.startsWith("__")) return undefined;
    const escapedName = name as TsSymbol["escapedName"];
    const make = (): WrittenMethod => ({
      name,
      escapedName,
      flags: SymbolFlags.Method,
      checkFlags: CheckFlags.None,
      declarations: [],
      nodes: [],
      owner,
    });
    memo(methods, name, make).nodes.push(node);
  }
  return [...methods.values()];
}
