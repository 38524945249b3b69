import {
  isIdentifier,
  isLiteralTypeNode,
  isParenthesizedTypeNode,
  isTypePredicateNode,
  isTypeReferenceNode,
  isUnionTypeNode,
  type Node,
  SyntaxKind,
  type TypeReferenceNode,
} from "typescript/ast";
import { SymbolFlags, type Type, TypeFlags } from "typescript/sync";
import type { Zero } from "../../model/template-model.js";
import { memo } from "../../shared/memo.js";
import { typeParameterNamed } from "../names/type-parameter-scope.js";
import type { WrittenNames } from "../names/written-names.js";
import type { Project } from "../program/project.js";
import { isArray, isStandardType, unionParts } from "../program/type-facts.js";
import { typeArgumentsOf } from "../program/type-parts.js";

export interface Result {
  zero: Zero | null;
  isAsync: boolean;
}

/** One member of a union: its zero value, `null` for none, or for a promise the members of what it resolves to. */
type Part = Zero | null | Part[];

/** `unknown` takes `undefined` as a zero value, but unlike `undefined` itself does not mean "nothing". */
const ANYTHING: Part[] = ["undefined", null];
export const PROMISES = ["Promise", "PromiseLike"];
export const PREFERENCE: Zero[] = [
  "void",
  "undefined",
  "null",
  "string",
  "number",
  "bigint",
  "boolean",
  "this",
  "array",
];

const BY_SYNTAX = new Map<SyntaxKind, Part[]>([
  [SyntaxKind.VoidKeyword, ["void"]],
  [SyntaxKind.UndefinedKeyword, ["undefined"]],
  [SyntaxKind.StringKeyword, ["string"]],
  [SyntaxKind.NumberKeyword, ["number"]],
  [SyntaxKind.BooleanKeyword, ["boolean"]],
  [SyntaxKind.ThisType, ["this"]],
  [SyntaxKind.ArrayType, ["array"]],
  [SyntaxKind.FunctionType, [null]],
  [SyntaxKind.TypeLiteral, [null]],
]);

/**
 * Each zero value, the flags of the types that take it, and the value of a literal type that does too, such as `""`.
 */
const BY_FLAGS: [Zero, TypeFlags, unknown?][] = [
  ["void", TypeFlags.Void],
  ["undefined", TypeFlags.Undefined],
  ["null", TypeFlags.Null],
  ["string", TypeFlags.String, ""],
  ["number", TypeFlags.Number, 0],
  ["bigint", TypeFlags.BigInt, 0n],
  ["boolean", TypeFlags.None, false],
];

/** Tells which value can be made up for a result. */
export class Zeros {
  private readonly parts = new Map<Type, Part[]>();

  constructor(
    private readonly project: Project,
    private readonly names: WrittenNames,
  ) {}

  ofType(type: Type): Result {
    return resultOf(this.partsOfType(type, true));
  }

  /**
   * Reads the syntax where it can. That saves round trips, and without `strictNullChecks` the checker drops
   * `undefined`.
   */
  ofAnnotation(annotation: Node): Result {
    return resultOf(this.partsOfNode(annotation));
  }

  private partsOfNode(node: Node): Part[] {
    const known = BY_SYNTAX.get(node.kind) ?? (isTypeReferenceNode(node) ? this.partsOfReference(node) : undefined);
    if (known) return known;
    if (isUnionTypeNode(node)) return [...node.types].flatMap((each) => this.partsOfNode(each));
    if (isParenthesizedTypeNode(node)) return this.partsOfNode(node.type);
    if (isTypePredicateNode(node)) return [node.assertsModifier ? "void" : "boolean"];
    if (isLiteralTypeNode(node) && node.literal.kind === SyntaxKind.NullKeyword) return ["null"];
    return this.partsOfType(this.project.checker.getTypeAtLocation(node), true);
  }

  /** Absent for what could be anything, such as an alias. */
  private partsOfReference(node: TypeReferenceNode): Part[] | undefined {
    const { typeName, typeArguments } = node;
    if (isIdentifier(typeName) && typeParameterNamed(typeName.text, node)) return [null];
    const symbol = this.names.symbolOf(typeName, SymbolFlags.Type);
    if (!symbol || !(symbol.flags & (SymbolFlags.Interface | SymbolFlags.Class))) return undefined;
    if (!this.project.isStandard(symbol.declarations[0])) return [null];
    if (PROMISES.includes(symbol.name) && typeArguments?.[0]) return [this.partsOfNode(typeArguments[0])];
    return [symbol.name === "Array" || symbol.name === "ReadonlyArray" ? "array" : null];
  }

  /** A promise is unwrapped only once, since a type may resolve to itself. */
  private partsOfType(type: Type, opensPromises: boolean): Part[] {
    const compute = (): Part[] =>
      unionParts(type).flatMap((part): Part[] => {
        if (part.flags & TypeFlags.AnyOrUnknown) return part.isErrorType() ? [null] : ANYTHING;
        if (!opensPromises || !part.isTypeReference() || !isStandardType(this.project, part, ...PROMISES))
          return [this.zeroOf(part)];
        return [
          typeArgumentsOf(this.project, part)
            .slice(0, 1)
            .flatMap((value) => this.partsOfType(value, false)),
        ];
      });
    return opensPromises ? memo(this.parts, type, compute) : compute();
  }

  /** For a type that is no union. */
  zeroOf(type: Type): Zero | null {
    const value = type.isLiteralType() && !(type.flags & TypeFlags.EnumLike) ? type.value : null;
    const primitive = BY_FLAGS.find(([, flags, literal]) => type.flags & flags || value === literal);
    if (primitive) return primitive[0];
    return type.isTypeParameter() && type.isThisType ? "this" : isArray(this.project, type) ? "array" : null;
  }
}

/** What holds for every overload. */
export function agreed(results: readonly Result[]): Result {
  const [first] = results;
  const isAsync = results.every((each) => each.isAsync);
  const agree = results.every((each) => each.zero === first?.zero && each.isAsync === isAsync);
  return { zero: agree ? (first?.zero ?? null) : null, isAsync };
}

function resultOf(parts: Part[]): Result {
  const zero = best(parts);
  const promised = zero === null ? parts.find((part) => Array.isArray(part)) : undefined;
  return promised ? { zero: best(promised), isAsync: true } : { zero, isAsync: false };
}

function best(parts: Part[]): Zero | null {
  return parts.length === 1 && parts[0] === "undefined"
    ? "void"
    : (PREFERENCE.find((zero) => parts.includes(zero)) ?? null);
}
