import type { FunctionModel, MemberModel } from "../../model/template-model.js";
import { asModel, type Helper } from "./helper.js";

/** One entry of the table that generated files give the library: a `MemberSpec` of src/runtime/core/format.ts. */
export const memberSpec: Helper = {
  usage:
    "{{memberSpec member}}, with params=false to leave out the parameters' names and result=false the result's kind",
  takes: [1, 1],
  run({ args, hash }) {
    const member = asModel<FunctionModel & Partial<MemberModel>>(args[0], "parameterNames", "a member or a call");
    const fields: string[] = [];
    if (member.isMethod === false) fields.push("property: true");
    if (member.isOptional) fields.push("optional: true");
    if (member.isSelected === false) fields.push("omitted: true");
    if (member.nestedMock) fields.push(`nested: ${member.nestedMock}`);
    if (hash.params !== false && member.parameterNames.length > 0) {
      fields.push(`params: ["${member.parameterNames.join('", "')}"]`);
    }
    if (hash.result !== false && member.zero) fields.push(`zero: "${member.zero}"`);
    if (hash.params !== false && hash.result !== false && member.returnsOwnType) fields.push("ownType: true");
    if (hash.result !== false && member.isAsync) fields.push("async: true");
    if (hash.params !== false && hash.result !== false && member.isLazy) fields.push("lazy: true");
    return fields.length > 0 ? `{ ${fields.join(", ")} }` : "{}";
  },
};
