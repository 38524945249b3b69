import { SymbolFlags, type Type } from "typescript/sync";
import type { ModuleModel } from "../../model/template-model.js";
import type { Member } from "../members/members.js";
import type { Project } from "../program/project.js";

/** The values of those members that are enums. An enum is as much a type as a value, so no test should have to set it. */
export function enumsAmong(project: Project, members: readonly Member[]): ModuleModel["enums"] {
  const types = members.map(({ symbol }) => project.typeOf(symbol));
  const symbols = project.batch(types, (type) => type.getSymbol.gen());
  const enums = members.flatMap(({ name }, index) => {
    const type = types[index] as Type;
    if (!type.isObjectType() || !((symbols[index]?.flags ?? 0) & SymbolFlags.Enum)) return [];
    const own = type.getProperties();
    project.prefetchTypes(own);
    const entries = own.flatMap((each) => {
      const value = project.typeOf(each);
      const hasLiteral = value.isStringLiteralType() || (value.isNumberLiteralType() && Number.isFinite(value.value));
      return hasLiteral ? [[each.name, value.value] as const] : [];
    });
    // A member that is computed or infinite, or a function of a merged namespace, cannot be written as a literal.
    return entries.length === own.length ? [[name, Object.fromEntries(entries)] as const] : [];
  });
  return enums.length > 0 ? Object.fromEntries(enums) : null;
}
