import { isParameterDeclaration, type Node, SyntaxKind } from "typescript/ast";
import { ObjectFlags, type Signature, type Symbol as TsSymbol, type Type, TypeFlags } from "typescript/sync";
import { error, type Place, type Problem, placeAt } from "../../shared/problems.js";
import { code } from "../../shared/quote.js";
import { placeOfNode } from "../program/places.js";
import { declarationsOf, type Project } from "../program/project.js";
import { syntaxErrors } from "../program/soundness.js";
import { unionParts } from "../program/type-facts.js";

export interface DefaultFunction {
  /** The `defaults` file. */
  path: string;
  /** As the file exports it. */
  name: string;
  symbol: TsSymbol;
  place: Place;
  /** What it is the default for. */
  result: Type;
  typeParameters: readonly Type[];
}

/** Why an export cannot be a default. */
type Obstacle = [why: string, fix: string];

const WRITTEN_OUT = [SyntaxKind.TypeLiteral, SyntaxKind.UnionType, SyntaxKind.FunctionType];
const WRITE_RESULT = "Write its result type, as in `(): Money => ...`.";

/** The sound functions that the file exports, in its order. Each other value is an error at its line. */
export function readDefaults(project: Project, path: string, problems: Problem[]): DefaultFunction[] {
  const broken = syntaxErrors(project, [path]).map((each) => ({ ...each, fix: "Mend it." }));
  problems.push(...broken);
  const module = broken.length === 0 ? project.moduleOfFile(path) : undefined;
  const exports = (module ? project.exportsOf(module) : [])
    .filter((each) => each.symbol.declarations.length === 0 || project.isValueExport(each))
    .map((each) => {
      const [declaration] = declarationsOf(each.exported);
      return { ...each, place: declaration ? placeOfNode(declaration) : placeAt(path) };
    })
    .sort((a, b) => a.place.line - b.place.line);
  return exports.flatMap(({ name, symbol, place }) => {
    const signatures = project.typeOf(symbol).getCallSignatures();
    const obstacle = obstacleOfFunction(project, signatures) ?? obstacleOfResult(signatures[0] as Signature);
    if (obstacle) {
      problems.push(error(place, `${code(name)} cannot be a default: ${obstacle[0]}.`, obstacle[1]));
      return [];
    }
    const signature = signatures[0] as Signature;
    return {
      path,
      name,
      symbol,
      place,
      result: signature.getReturnType(),
      typeParameters: signature.getTypeParameters(),
    };
  });
}

function obstacleOfFunction(project: Project, [signature, overload]: readonly Signature[]): Obstacle | undefined {
  if (!signature)
    return [
      "it is not a function",
      "Export a function that makes the value, as in `(): Money => ...`, or do not export it.",
    ];
  if (overload) return ["it has overloads, so its type is unclear", "Export one function for each type."];
  const isNeeded = (parameter: TsSymbol): boolean => {
    const { questionToken, initializer, dotDotDotToken } = declarationsOf(parameter).find(isParameterDeclaration) ?? {};
    return !(questionToken || initializer || dotDotDotToken || project.typeOf(parameter).flags & TypeFlags.Void);
  };
  return signature.getParameters().some(isNeeded)
    ? ["it needs an argument", "Make its parameters optional, or do not export it."]
    : undefined;
}

/** A result must name one type. Else it would be the default for nothing, or for far more than its author meant. */
function obstacleOfResult(signature: Signature): Obstacle | undefined {
  const type = signature.getReturnType();
  const annotation = (signature.declaration?.resolve() as { type?: Node } | undefined)?.type;
  const unclear = (why: string, fix = WRITE_RESULT): Obstacle => [`its type is unclear, since ${why}`, fix];
  if (type.isErrorType())
    return unclear("its result type does not resolve", `${WRITE_RESULT} Check that it is imported.`);
  if (
    type.flags &
    (TypeFlags.AnyOrUnknown | TypeFlags.Never | TypeFlags.Void | TypeFlags.NonPrimitive | TypeFlags.Nullable)
  )
    return unclear(`its result is ${code((type as { intrinsicName?: string }).intrinsicName ?? "any")}`);
  if (type.flags & TypeFlags.Instantiable && !type.isTemplateLiteralType() && !type.isStringMappingType())
    return unclear("its result depends wholly on a type argument");
  if (unionParts(type).some(({ flags }) => flags & TypeFlags.Nullable))
    return unclear("its result may be `null` or `undefined`", "Write a result type without those.");
  const plain = TypeFlags.String | TypeFlags.Number | TypeFlags.BigInt | TypeFlags.Boolean | TypeFlags.ESSymbol;
  if (type.flags & plain || (type.isLiteralType() && !(type.flags & TypeFlags.EnumLike))) {
    const fix = "Give the type a brand, or set the field with a builder's `with`.";
    return unclear(
      "its result is a plain primitive, which the compiler cannot tell from any other, even by an alias",
      fix,
    );
  }
  const isAnonymous = type.isUnionType()
    ? !(type.flags & TypeFlags.EnumLike)
    : type.isObjectType() && type.objectFlags & ObjectFlags.Anonymous;
  // A type such as `z.infer<typeof Coupon>` has no name to the compiler, but the annotation says which it is.
  const isNamed = type.getAliasSymbol() || (annotation && !WRITTEN_OUT.includes(annotation.kind));
  return isAnonymous && !isNamed ? unclear("its result's type has no name") : undefined;
}
