// Whether a function's result type is a given type. A type that only has the same fields is another type.

import { type Type, TypeFlags } from "typescript/sync";
import type { Project } from "../program/project.js";
import { typeArgumentsOf } from "../program/type-parts.js";
import type { DefaultFunction } from "./read-defaults.js";

export function isFor(project: Project, { result, typeParameters }: DefaultFunction, wanted: Type): boolean {
  const { checker } = project;
  const bound = new Map<Type, Type>();
  const each = (patterns: readonly Type[], types: readonly Type[]): boolean =>
    patterns.length === types.length && patterns.every((pattern, index) => matches(pattern, types[index] as Type));

  function binds(parameter: Type, type: Type): boolean {
    if (bound.has(parameter)) return bound.get(parameter) === type;
    bound.set(parameter, type);
    const constraint = checker.getBaseConstraintOfType(parameter);
    return !constraint || checker.isTypeAssignableTo(type, constraint);
  }

  /** The pairs that are being compared, which end a type such as `type Tree = Tree[]`. */
  const open = new Set<string>();
  function matches(pattern: Type, type: Type): boolean {
    if (typeParameters.includes(pattern)) return binds(pattern, type);
    const pair = `${pattern.id} ${type.id}`;
    if (pattern === type || open.has(pair)) return true;
    open.add(pair);
    const isMatch = matchesInParts(pattern, type);
    open.delete(pair);
    return isMatch;
  }

  // An alias makes a new type of what it names, so `type Users = Page<User>` is compared by its parts.
  function matchesInParts(pattern: Type, type: Type): boolean {
    const alias = pattern.getAliasSymbol();
    if (alias && alias === type.getAliasSymbol())
      return each(pattern.getAliasTypeArguments(), type.getAliasTypeArguments());
    if (pattern.isUnionType() && type.isUnionType()) return each(pattern.getTypes(), type.getTypes());
    if (pattern.isIntersectionType() && type.isIntersectionType()) return each(pattern.getTypes(), type.getTypes());
    if (pattern.isTypeReference() && type.isTypeReference()) {
      const count = pattern.getTarget().getTypeParameters().length;
      const argumentsOf = (reference: typeof pattern): Type[] => typeArgumentsOf(project, reference).slice(0, count);
      return pattern.getTarget() === type.getTarget() && each(argumentsOf(pattern), argumentsOf(type));
    }
    const symbol = pattern.flags & type.flags & TypeFlags.Object ? pattern.getSymbol() : undefined;
    if (!symbol || symbol !== type.getSymbol()) return false;
    // The compiler does not tell the type arguments of an object literal's type, so only a pattern for any of them matches.
    if (typeParameters.length > 0 && !pattern.isMappedType() && takesAnyArguments(pattern)) return true;
    return (
      checker.isTypeAssignableTo(pattern, type) &&
      checker.isTypeAssignableTo(type, pattern) &&
      haveSameKeys(pattern, type)
    );
  }

  function takesAnyArguments(pattern: Type): boolean {
    const given = pattern.getAliasSymbol() ? pattern.getAliasTypeArguments() : result.getAliasTypeArguments();
    const isFree = (argument: Type): boolean =>
      typeParameters.includes(argument) && !checker.getBaseConstraintOfType(argument);
    return given.length > 0 && given.every(isFree) && new Set(given).size === given.length;
  }

  return matches(result, wanted);
}

/** Two mapped types that have only optional fields are assignable to each other. */
function haveSameKeys(first: Type, second: Type): boolean {
  const keysOf = (type: Type): string =>
    type
      .getProperties()
      .map(({ escapedName }) => escapedName)
      .sort()
      .join();
  return keysOf(first) === keysOf(second);
}
