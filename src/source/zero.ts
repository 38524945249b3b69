import { isLiteralTypeNode, isTypeReferenceNode, isUnionTypeNode, type Node, SyntaxKind } from "typescript/ast";
import { type Type, TypeFlags } from "typescript/sync";
import type { Zero } from "../model.js";
import { memo } from "./memo.js";
import type { Project } from "./project.js";
import { isArray, isStandardType, unionParts } from "./type-facts.js";

export interface Result {
  zero: Zero | null;
  isAsync: boolean;
}

/** In order of preference. The literal is the same value as a type of its own. */
const PRIMITIVES: [Zero, TypeFlags, unknown?][] = [
  ["void", TypeFlags.Void],
  ["undefined", TypeFlags.Undefined | TypeFlags.Any | TypeFlags.Unknown],
  ["null", TypeFlags.Null],
  ["string", TypeFlags.String, ""],
  ["number", TypeFlags.Number, 0],
  ["bigint", TypeFlags.BigInt, 0n],
  ["boolean", TypeFlags.None, false],
];

/** Tells which value can be made up for a result. */
export class Zeros {
  private readonly results = new Map<Type, Result>();

  constructor(private readonly project: Project) {}

  /** `annotation` is how the type is written, if it is. */
  of(type: Type, annotation: Node | undefined): Result {
    const result = memo(this.results, type, () => this.compute(type));
    const { strict = true, strictNullChecks = strict } = this.project.settings.options;
    if (strictNullChecks || !annotation || result.zero === "void") return result;
    // Without `strictNullChecks` the checker drops `null` and `undefined` from a union, but the author meant them.
    const value = result.isAsync && isTypeReferenceNode(annotation) ? annotation.typeArguments?.[0] : annotation;
    return { ...result, zero: (value && writtenNothing(value)) ?? result.zero };
  }

  private compute(type: Type): Result {
    const parts = unionParts(type);
    const promised = parts.filter((part) => isStandardType(this.project, part, "Promise", "PromiseLike"));
    const immediate = this.ofValue(parts.filter((part) => !promised.includes(part)));
    if (immediate !== null || !promised[0]?.isTypeReference()) return { zero: immediate, isAsync: false };
    const [value] = this.project.checker.getTypeArguments(promised[0]);
    return { zero: value ? this.ofValue(unionParts(value)) : null, isAsync: true };
  }

  private ofValue(parts: readonly Type[]): Zero | null {
    if (parts.some((part) => part.isErrorType())) return null;
    if (parts.length === 1 && (parts[0] as Type).flags & TypeFlags.Undefined) return "void";
    for (const [zero, flags, literal] of PRIMITIVES) {
      const isLiteral = (part: Type): boolean =>
        part.isLiteralType() && !(part.flags & TypeFlags.EnumLike) && part.value === literal;
      if (parts.some((part) => part.flags & flags || isLiteral(part))) return zero;
    }
    if (parts.some((part) => part.isTypeParameter() && part.isThisType)) return "this";
    return parts.some((part) => isArray(this.project, part)) ? "array" : null;
  }
}

/** What holds for every overload. */
export function agreed(results: readonly Result[]): Result {
  const [first] = results;
  const isAsync = results.every((each) => each.isAsync);
  const agree = results.every((each) => each.zero === first?.zero && each.isAsync === isAsync);
  return { zero: agree ? (first?.zero ?? null) : null, isAsync };
}

function writtenNothing(node: Node): Zero | undefined {
  const parts: readonly Node[] = isUnionTypeNode(node) ? [...node.types] : [];
  if (parts.some(({ kind }) => kind === SyntaxKind.UndefinedKeyword)) return "undefined";
  return parts.some((part) => isLiteralTypeNode(part) && part.literal.kind === SyntaxKind.NullKeyword)
    ? "null"
    : undefined;
}
