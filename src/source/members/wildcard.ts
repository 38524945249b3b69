// What `*` stands for in a path of the `nested` setting.

import type { Type } from "typescript/sync";
import { obstacleOf } from "../find/classify.js";
import type { MemberSymbol, Project } from "../program/project.js";
import { hasSymbolKey, heldType, isMethod, isOpen, isPlainMethod, isPublic } from "../program/type-facts.js";

/** How deep `*` goes. Without a limit, `interface Deep<T> { next: Deep<T[]> }` would never end. */
const DEEPEST_GROUP = 10;

/**
 * What is left of the path `*.rest` inside a property of this type, or nothing where `*` does not stand for it.
 * `*` takes the properties that have what follows it. At the end of a path it takes those that have methods or can be
 * called, and goes on into those that only group such properties, as a tRPC router does.
 */
export function pathAfterWildcard(project: Project, type: Type, rest: string[]): string[] | undefined {
  const [next, ...later] = rest;
  if (next === undefined) return hasBehaviour(project, type) ? [] : isGroup(project, type, []) ? ["*"] : undefined;
  const fits = (member: MemberSymbol): boolean => {
    if (next !== "*") return member.name === next;
    const held = heldType(project, member);
    return !obstacleOf(held) && pathAfterWildcard(project, held, later) !== undefined;
  };
  return nonStandardMembers(project, type).some(fits) ? rest : undefined;
}

/** What to write instead, for a type in which `*` nests nothing although there is something to nest. */
export function wildcardAdvice(project: Project, type: Type): string | undefined {
  if (isOpen(type)) return "Its members depend on a type argument, so export an alias that gives one, and mock that.";
  const paths = propertiesOf(project, type).flatMap((outer) =>
    propertiesOf(project, heldType(project, outer))
      .filter((inner) => pathAfterWildcard(project, heldType(project, inner), []))
      .map((inner) => `${outer.name}.${inner.name}`),
  );
  return paths.length > 0 ? `Name the path, as in \`nested: [${paths.slice(0, 3).join(", ")}]\`.` : undefined;
}

/** A date or a list is data, so the standard library's members do not count. */
function nonStandardMembers(project: Project, type: Type): MemberSymbol[] {
  return type.getProperties().filter((each) => isPublic(each) && !project.isStandard(each.declarations[0]));
}

function propertiesOf(project: Project, type: Type): MemberSymbol[] {
  return nonStandardMembers(project, type).filter(
    (each) => !isPlainMethod(project, each) && !obstacleOf(heldType(project, each)),
  );
}

function hasBehaviour(project: Project, type: Type): boolean {
  return (
    type.getCallSignatures().length > 0 || nonStandardMembers(project, type).some((each) => isMethod(project, each))
  );
}

function isGroup(project: Project, type: Type, outer: Type[]): boolean {
  if (outer.includes(type) || outer.length === DEEPEST_GROUP) return false;
  const held = nonStandardMembers(project, type).flatMap((each) => (hasSymbolKey(each) ? [] : heldType(project, each)));
  const isNested = (each: Type): boolean =>
    !obstacleOf(each) && (hasBehaviour(project, each) || isGroup(project, each, [...outer, type]));
  return held.length > 0 && held.every(isNested);
}
