import type { Node } from "typescript/ast";
import type { Symbol as TsSymbol, Type } from "typescript/sync";
import { applied, type Code, global, type Helper, join, quote } from "../data/code.js";
import { isPortable } from "../names/portable.js";
import { outlineOf } from "../program/outline.js";
import type { MemberSymbol, Project } from "../program/project.js";
import {
  baseTypesOf,
  hasStandardDeclaration,
  hasSymbolKey,
  intersectionParts,
  isInstanceType,
  isOpen,
  unionParts,
} from "../program/type-facts.js";
import type { Subject, Tools } from "./subject.js";

/** `keyof` a type with an index signature is just `string`, so this leaves the index signatures out first. */
const DECLARED_KEYS: Helper = {
  kind: "helper",
  name: "DeclaredKeys",
  definition: "<T> = keyof { [K in keyof T as { [Key in never]: 0 } extends { [Key in K]: 0 } ? never : K]: 0 }",
};

export interface CheckedKeys {
  /** The union of the keys that a mock must have, as computed from the subject by the user's compiler. */
  code: Code;
  has(member: MemberSymbol): boolean;
}

const UNCHECKED: CheckedKeys = { code: "never", has: () => false };

/** The keys that make a stale mock a compile error: all that are the same under every version of TypeScript. */
export function checkedKeys(
  tools: Tools,
  subject: Subject,
  members: readonly MemberSymbol[],
  lacksSymbols: boolean,
): CheckedKeys {
  const { project, namer } = tools;
  const isStandard = (member: MemberSymbol): boolean => hasStandardDeclaration(project, member);
  const bases = members.some(isStandard) ? standardBases(project, subject.type, members.filter(isStandard)) : [];
  const baseNames = bases.map((base) => (isPortable(project, base, 0) ? namer.name(base) : undefined));
  if (isOpen(subject.type) || baseNames.includes(undefined) || bases.includes(subject.type.getSymbol() as TsSymbol)) {
    return UNCHECKED;
  }
  const baseTypes = bases.map((base) => project.checker.getDeclaredTypeOfSymbol(base));
  const inherited = new Set(baseTypes.flatMap((type) => type.getProperties().map(({ escapedName }) => escapedName)));
  // The members of a value such as `URL` are declared by an anonymous type, which has no name to subtract.
  if (members.some((member) => isStandard(member) && !inherited.has(member.escapedName))) return UNCHECKED;
  // Members that the target declares again. Exempt by name, since the user's standard library may lack them.
  const redeclared = members.filter((member) => inherited.has(member.escapedName) && !isStandard(member));
  const omitsSymbols = lacksSymbols || redeclared.some(hasSymbolKey);
  const exempt: Code[] = [
    ...baseTypes.map((type, index) => keysOf(type, applied(baseNames[index] as Code, requiredArguments(type)))),
    ...redeclared.filter((member) => !hasSymbolKey(member)).map(({ name }) => quote(name)),
    ...(omitsSymbols ? ["symbol"] : []),
    // Whether a module seems to have a default export depends on who imports it.
    ...(subject.isModule ? ['"default"'] : []),
  ];
  const all = keysOf(subject.type, subject.code);
  return {
    code: exempt.length === 0 ? all : applied(global("Exclude"), [all, join(exempt, " | ")]),
    has: (member) =>
      !inherited.has(member.escapedName) &&
      !(omitsSymbols && hasSymbolKey(member)) &&
      !(subject.isModule && member.name === "default"),
  };
}

function keysOf(type: Type, code: Code): Code {
  return outlineOf(type).indexes.length > 0 ? applied(DECLARED_KEYS, [code]) : ["keyof ", code];
}

/** `never` meets every constraint. */
function requiredArguments(type: Type): Code[] {
  return type.isClassOrInterface()
    ? type.getLocalTypeParameters().flatMap((each) => (each.getDefault() ? [] : ["never"]))
    : [];
}

/** The standard library's interfaces that `members` come from: those that the type extends, else those that declare them. */
function standardBases(project: Project, type: Type, members: MemberSymbol[]): TsSymbol[] {
  const bases = new Set(extendedStandard(project, type, new Set()));
  const covered = (member: MemberSymbol): boolean =>
    [...bases].some((base) =>
      project.checker
        .getDeclaredTypeOfSymbol(base)
        .getProperties()
        .some(({ escapedName }) => escapedName === member.escapedName),
    );
  for (const member of members) {
    const holder = covered(member)
      ? undefined
      : member.declarations.find((each) => project.isStandard(each))?.resolve()?.parent;
    const name = (holder as { name?: Node } | undefined)?.name;
    const base = name && project.checker.getSymbolAtLocation(name);
    if (base) bases.add(base);
  }
  return [...bases];
}

function extendedStandard(project: Project, type: Type, seen: Set<Type>): TsSymbol[] {
  return unionParts(type)
    .flatMap(intersectionParts)
    .flatMap((part) => {
      if (seen.has(part) || !isInstanceType(part)) return [];
      seen.add(part);
      const symbol = part.getSymbol();
      if (symbol && project.isStandard(symbol.declarations[0]) && isPortable(project, symbol, 0)) return [symbol];
      return baseTypesOf(part).flatMap((base) => extendedStandard(project, base, seen));
    });
}
