import {
  isBindingElement,
  isCallExpression,
  isElementAccessExpression,
  isObjectBindingPattern,
  isPropertyAccessExpression,
  isStringLiteral,
  type Node,
  type SourceFile,
} from "typescript/ast";
import { SymbolFlags, type Symbol as TsSymbol, type Type, TypeFlags } from "typescript/sync";
import { memoized } from "../../shared/memo.js";
import type { Project } from "../../source/program/project.js";
import { isPublic, unionParts } from "../../source/program/type-facts.js";
import { nodesOf } from "./syntax.js";

/** A type with more members than this from packages is a wide client. */
const MOST_MEMBERS = 40;

/** Stands for the name in `x[key]`. */
const COMPUTED = "";

export interface MemberOf {
  owner: Type;
  name: string;
}

/** Which members the project's own code reads. */
export class MemberReads {
  /** By name, the nodes of a file that read a member: `x.name`, `x["name"]`, `{ name } = x`, `spyOn(x, "name")`. */
  private readonly readsIn = memoized((path: string): Map<string, Node[]> => {
    const reads = new Map<string, Node[]>();
    const file = this.project.program.getSourceFile(path);
    for (const node of file && !file.isDeclarationFile ? nodesOf(file) : []) {
      const key = keyReadBy(node);
      if (!key) continue;
      const name = (isElementAccessExpression(node) && !isStringLiteral(key) ? undefined : textOf(key)) ?? COMPUTED;
      if (!reads.get(name)?.push(key)) reads.set(name, [key]);
    }
    return reads;
  });

  private readonly importsOf = memoized((path: string): string[] =>
    (this.project.program.getSourceFile(path)?.imports ?? [])
      .flatMap((each) => (isStringLiteral(each) && this.project.fileOfSpecifier(each.text, path)) || [])
      .filter((each) => !each.includes("/node_modules/")),
  );

  /** What an expression may be, but for a primitive. */
  private readonly typesAt = memoized((node: Node) =>
    unionParts(this.project.checker.getTypeAtLocation(node))
      .filter(({ flags }) => !(flags & TypeFlags.Primitive))
      .map((type) => ({ flags: type.flags, members: type.getProperties() })),
  );

  /** Of a wide client, the members that the project uses. Absent for any other type. */
  readonly ofWideClient = memoized((type: Type): string[] | undefined => {
    const members = type.getProperties().filter(isPublic);
    if (members.filter(isFromPackage).length <= MOST_MEMBERS) return undefined;
    const keys = [...new Set([...this.project.settings.ownFiles, ...this.tests])].flatMap((path) => {
      const reads = this.readsIn(path);
      return members.flatMap(({ name }) => reads.get(name) ?? []);
    });
    // Outside a property access, a key has no symbol that would say whose member it is.
    const accessed = keys.filter(({ parent }) => isPropertyAccessExpression(parent));
    const symbols = accessed.length > 0 ? this.project.checker.getSymbolAtLocation(accessed) : [];
    const declarations = new Set(symbols.flatMap((symbol) => (symbol ? declarationIds(symbol) : [])));
    const names = new Set(keys.filter(({ parent }) => !isPropertyAccessExpression(parent)).map(textOf));
    const used = members.filter(
      (each) => names.has(each.name) || declarationIds(each).some((id) => declarations.has(id)),
    );
    // An empty list would stand for all of them.
    return (used.length > 0 ? used : members.slice(0, 1)).map(({ name }) => name).sort();
  });

  /** A tsconfig often leaves out the `tests`. */
  constructor(
    private readonly project: Project,
    private readonly tests: readonly string[],
  ) {}

  /** Whether `start`, or a file of the project that it leads to, may read one of these members. */
  isAnyRead(members: readonly MemberOf[], start: SourceFile): boolean {
    const reached = new Set<string>(members.length > 0 ? [start.fileName] : []);
    for (const path of reached) {
      const reads = this.readsIn(path);
      const keysOf = (name: string): Node[] => [...(reads.get(name) ?? []), ...(reads.get(COMPUTED) ?? [])];
      if (members.some((member) => keysOf(member.name).some((key) => this.mayRead(key, member)))) return true;
      for (const next of this.importsOf(path)) reached.add(next);
    }
    return false;
  }

  /** Types are structural, so any object may be the owner, unless it must have a member that the owner lacks. */
  private mayRead(key: Node, { owner, name }: MemberOf): boolean {
    const { parent } = key;
    if (!isPropertyAccessExpression(parent) && !isElementAccessExpression(parent)) return true;
    const isComputed = isElementAccessExpression(parent) && !isStringLiteral(key);
    return this.typesAt(parent.expression).some(({ flags, members }) => {
      // Most computed keys are for a list or a dictionary.
      if (isComputed && !(flags & TypeFlags.TypeParameter) && !members.some((each) => each.name === name)) return false;
      const own = new Set(owner.getProperties().map((each) => each.name));
      return members.every((each) => each.flags & SymbolFlags.Optional || own.has(each.name));
    });
  }
}

/** The standard library counts as a package. */
export function isFromPackage({ declarations }: TsSymbol): boolean {
  return declarations.some(({ path }) => path.includes("/node_modules/") || /\/lib\.[^/]*d\.ts$/.test(path));
}

function keyReadBy(node: Node): Node | undefined {
  if (isPropertyAccessExpression(node)) return node.name;
  if (isElementAccessExpression(node)) return node.argumentExpression;
  if (isBindingElement(node)) return isObjectBindingPattern(node.parent) ? (node.propertyName ?? node.name) : undefined;
  const isSpyOn = isCallExpression(node) && isPropertyAccessExpression(node.expression);
  const key = isSpyOn && textOf(node.expression.name) === "spyOn" && node.arguments[1];
  return key && isStringLiteral(key) ? key : undefined;
}

function textOf(node: Node): string | undefined {
  return (node as { text?: string }).text;
}

function declarationIds({ declarations }: TsSymbol): string[] {
  return declarations.map(({ path, index }) => `${path}#${index}`);
}
