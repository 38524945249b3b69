// Whether `partial` can take a mock's place. A Proxy library answers a property that nobody set with a spy, which is
// truthy, and `partial` with `undefined`. So a test ends as it did only if nothing reads such a property.

import { isArrayLiteralExpression, type Node } from "typescript/ast";
import { type Type, TypeFlags } from "typescript/sync";
import type { Project } from "../../source/program/project.js";
import { isArray, isOpen, isPublic, unionParts } from "../../source/program/type-facts.js";
import { isFromPackage, type MemberOf } from "./member-reads.js";
import { entriesOf } from "./syntax.js";

/** A type that refers to this many others is no plain record. */
const MOST_TYPES = 50;

/** Whether the type has no method at any depth. A `Date`, a list and the like count as data when they are inside it. */
export function isPlainData(project: Project, root: Type): boolean {
  const types = new Set([root]);
  for (const type of types) {
    if (types.size > MOST_TYPES || isOpen(type) || type.getCallSignatures().length > 0) return false;
    for (const member of type.getProperties()) {
      for (const part of objectsOf(project, project.typeOf(member))) types.add(part);
    }
  }
  return root.getProperties().length > 0;
}

/**
 * The properties that `literal` leaves unset. Absent where that is not known, or where a package's code
 * may read one. `isDeep` says that the library also stands in for what the objects inside the literal lack.
 */
export function unsetMembers(project: Project, type: Type, literal: Node, isDeep: boolean): MemberOf[] | undefined {
  const entries = entriesOf(literal);
  if (!entries || type.getIndexInfos().length > 0) return undefined;
  const lists = type
    .getProperties()
    .filter(isPublic)
    .flatMap((member) => {
      const value = entries.find(({ name }) => name === member.name)?.value;
      if (!value) return [isFromPackage(member) ? undefined : [{ owner: type, name: member.name }]];
      const values = isArrayLiteralExpression(value) ? [...value.elements] : [value];
      const parts = isDeep ? objectsOf(project, project.typeOf(member)) : [];
      return parts.flatMap((part) => values.map((each) => unsetMembers(project, part, each, true)));
    });
  return lists.every((list) => list !== undefined) ? lists.flat() : undefined;
}

/** The object types that a value of this type may be or list, less those of the standard library. */
function objectsOf(project: Project, type: Type): Type[] {
  return unionParts(type).flatMap((part) => {
    if (part.flags & (TypeFlags.Primitive | TypeFlags.AnyOrUnknown | TypeFlags.Never)) return [];
    if (isArray(project, part)) return objectsOf(project, part.getNumberIndexType() as Type);
    const isStandard = !part.isMappedType() && project.isStandard(part.getSymbol()?.declarations[0]);
    return isStandard ? [] : [part];
  });
}
