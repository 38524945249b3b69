// The types that a mock computes from its target.

import { applied, type Code, global, type Helper, join, withoutVariables } from "../data/code.js";
import type { MemberDraft, MockDraft, OverloadDraft } from "../data/drafts.js";
import { typeParameterList } from "../data/signature-code.js";

/** An overload that no call can choose, and that is assignable to any signature. */
const SHORTCUT: Helper = { kind: "helper", name: "Shortcut", definition: " = (this: never) => never" };

/**
 * The type that a mock's own members are intersected with: the target, with two workarounds. Both are needed because
 * the compiler compares an intersection member by member, with the whole mock as `this`.
 */
export function baseTypeOf({ type, members, isShallow }: MockDraft): Code {
  // A callback that takes the mock as `this` cannot stand for one that takes the target, so the member has both types.
  const withThis = members.filter(({ holdsThis }) => holdsThis).map(({ keyType }) => keyType);
  // To compare two copies of a generic method, the compiler puts `any` for its type parameters, on which a recursive
  // type may never end. It tries the parts of an intersection in order.
  const shortcuts = isShallow ? members.filter(isRequiredGeneric).map(({ key }) => [key, ": ", SHORTCUT]) : [];
  return [
    shortcuts.length > 0 ? ["{ ", join(shortcuts, "; "), " } & "] : "",
    type,
    withThis.length > 0 ? [" & ", applied(global("Pick"), [type, join(withThis, " | ")])] : "",
  ];
}

/** The keys that the member table is held to, with no type parameter left free. */
export function closedKeysOf({ keysType, keysArguments, header }: MockDraft): Code {
  const { typeParameters } = header.current;
  if (keysArguments !== "constraints" || typeParameters.length === 0) return withoutVariables(keysType);
  // Inference reads a signature's type parameters as their constraints.
  return applied(global("ReturnType"), [["{ ", typeParameterList(typeParameters), "(): ", keysType, " }"]]);
}

function isRequiredGeneric({ function: own, isOptional, mayBeUndefined }: MemberDraft): boolean {
  const isGeneric = ({ choice: { current } }: OverloadDraft): boolean =>
    current.typeParameters.length > 0 || current.lostTypeParameters;
  return !isOptional && !mayBeUndefined && (own?.overloads.some(isGeneric) ?? false);
}
