import {
  type APIRequestGenerator,
  all,
  ObjectFlags,
  type Signature,
  SymbolFlags,
  type Symbol as TsSymbol,
  type Type,
  type TypeReference,
} from "typescript/sync";
import { memo } from "../../shared/memo.js";
import type { Project } from "./project.js";

/** The types inside a type. Parameters are listed as symbols, since their types take one more round trip. */
interface Parts {
  types: readonly Type[];
  parameters?: readonly TsSymbol[];
}

/** How deep to prefetch, since a recursive type may never end. What lies deeper is fetched when it is needed. */
const DEEPEST = 6;

/** The compiler's client caches a type's other parts, but not its type arguments. */
const typeArguments = new WeakMap<Type, readonly Type[]>();
const prefetched = new WeakSet<Type>();

export function typeArgumentsOf({ checker }: Project, type: TypeReference): readonly Type[] {
  return memo(typeArguments, type, () => checker.getTypeArguments(type));
}

/** A request for what each signature returns. */
export function* returnTypesOf(signatures: readonly Signature[]): APIRequestGenerator<Type[]> {
  return yield* all(...signatures.map((each) => each.getReturnType.gen()));
}

/** Asks for most of what it takes to print these types, in a few round trips for each level of their depth. */
export function prefetchParts(project: Project, types: readonly Type[]): void {
  let level = types;
  for (let depth = 0; depth < DEEPEST && level.length > 0; depth++) {
    const unknown = [...new Set(level)].filter((type) => !prefetched.has(type));
    for (const type of unknown) prefetched.add(type);
    const parts = project.batch(unknown, (type) => partsOf(project, type));
    const parameters = parts.flatMap((each) => each.parameters ?? []);
    project.prefetchTypes(parameters);
    level = [...parts.flatMap((each) => each.types), ...parameters.map((each) => project.typeOf(each))];
  }
}

function* partsOf({ checker }: Project, type: Type): APIRequestGenerator<Parts> {
  const aliased = (yield* type.getAliasSymbol.gen()) && (yield* type.getAliasTypeArguments.gen());
  // The printer expands an alias if it cannot write one of its arguments, as with most conditional types, so fetch that
  // too.
  if (aliased && !aliased.some((each) => each.isConditionalType())) return { types: aliased };
  if (type.isUnionType() || type.isIntersectionType()) return { types: yield* type.getTypes.gen() };
  if (type.isObjectType() && type.objectFlags & ObjectFlags.Anonymous) return yield* partsOfLiteral(type);
  if (!type.isTypeReference() || typeArguments.has(type)) return { types: [] };
  const [types] = yield* all(checker.getTypeArguments.gen(type), type.getTarget.gen());
  typeArguments.set(type, types);
  return { types };
}

/** Goes into a function type, but not into properties, which may lead anywhere. */
function* partsOfLiteral(type: Type): APIRequestGenerator<Parts> {
  const symbol = yield* type.getSymbol.gen();
  if (!symbol || !(symbol.flags & SymbolFlags.TypeLiteral)) return { types: [] };
  const [[signature]] = yield* all(
    type.getCallSignatures.gen(),
    type.getConstructSignatures.gen(),
    type.getProperties.gen(),
    type.getIndexInfos.gen(),
  );
  if (!signature) return { types: [] };
  const [parameters, result] = yield* all(signature.getParameters.gen(), signature.getReturnType.gen());
  return { types: [result], parameters };
}
