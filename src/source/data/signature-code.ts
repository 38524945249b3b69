// Writes the parts of a signature's draft as code.

import { applied, bind, type Code, join } from "./code.js";
import type { ParameterDraft, SignatureDraft, TypeParameterDraft } from "./drafts.js";

export function typeParameterList(parameters: readonly TypeParameterDraft[]): Code {
  const written = parameters.map(
    (each): Code => [
      each.isConst ? "const " : "",
      bind(each.variable),
      each.constraint === undefined ? "" : [" extends ", each.constraint],
      each.default === undefined ? "" : [" = ", each.default],
    ],
  );
  return applied("", written);
}

export function parameterList(parameters: readonly ParameterDraft[], thisType?: Code): Code {
  const written = parameters.map(
    ({ name, type, isOptional, isRest }): Code => [`${isRest ? "..." : ""}${name}${isOptional ? "?" : ""}: `, type],
  );
  return join(thisType === undefined ? written : [["this: ", thisType], ...written], ", ");
}

/** What follows the parameters: the predicate, if there is one. */
export function resultCode({ predicate, returnType }: Pick<SignatureDraft, "predicate" | "returnType">): Code {
  if (!predicate) return returnType;
  return [
    predicate.asserts ? "asserts " : "",
    predicate.subject,
    predicate.type === undefined ? "" : [" is ", predicate.type],
  ];
}

/** `<T>(a: A)`, then `separator`, then the result. */
export function signatureCode(
  draft: Omit<SignatureDraft, "isRisky" | "lostTypeParameters">,
  separator: ": " | " => ",
): Code {
  return [
    typeParameterList(draft.typeParameters),
    "(",
    parameterList(draft.parameters, draft.thisType),
    ")",
    separator,
    resultCode(draft),
  ];
}
