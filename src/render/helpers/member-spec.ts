import type { FunctionModel, MemberModel, OwnMemberModel } from "../../model/template-model.js";
import { isIdentifierName } from "../../shared/reserved-words.js";
import { asModel, type Call, type Helper } from "./helper.js";
import { literal } from "./layout.js";

type Described = Pick<FunctionModel, "parameterNames"> & Partial<MemberModel & Pick<OwnMemberModel, "isCustom">>;

/** One entry of the table that generated files give the library: a `MemberSpec` of src/runtime/core/format.ts. */
export const memberSpec: Helper = {
  usage:
    "{{memberSpec member}}, with params=false to leave out the parameters' names, result=false the result's kind, and defaults=true to add the project's default",
  takes: [1, 1],
  run: ({ args, hash }) => specOf(asModel<Described>(args[0], "parameterNames", "a member or a call"), hash),
};

function specOf(member: Described, hash: Call["hash"]): string {
  const fields: string[] = [];
  if (member.isMethod === false) fields.push("property: true");
  if (member.isOptional) fields.push("optional: true");
  if (member.isSelected === false) fields.push("omitted: true");
  if (member.nestedMock) fields.push(`nested: ${member.nestedMock}`);
  if (hash.params !== false && member.isNestedFunction) fields.push("called: true");
  if (member.isCustom) fields.push("custom: true");
  if (hash.params !== false && member.parameterNames.length > 0) {
    fields.push(`params: ["${member.parameterNames.join('", "')}"]`);
  }
  if (hash.result !== false && member.zero) fields.push(`zero: "${member.zero}"`);
  if (hash.params !== false && hash.result !== false && member.returnsOwnType) fields.push("ownType: true");
  if (hash.result !== false && member.isAsync) fields.push("async: true");
  if (hash.params !== false && hash.result !== false && member.isLazy) fields.push("lazy: true");
  if (hash.defaults && member.default) fields.push(`default: () => ${member.default}`);
  const own = member.ownMembers?.map((each) => `${keyFor(each.name)}: ${specOf(each, hash)}`);
  if (own) fields.push(`members: ${inBraces(own)}`);
  return inBraces(fields);
}

function inBraces(entries: string[]): string {
  return entries.length > 0 ? `{ ${entries.join(", ")} }` : "{}";
}

/** A plain `__proto__:` in an object literal would set the prototype. */
function keyFor(name: string): string {
  return name === "__proto__" ? '["__proto__"]' : isIdentifierName(name) ? name : literal(name);
}
