// Which of the project's defaults a lenient mock answers each member with.

import type { Type } from "typescript/sync";
import type { DefaultDraft } from "../data/drafts.js";
import { nameOfDefault } from "../defaults/defaults.js";
import type { DefaultFunction } from "../defaults/read-defaults.js";
import { isStandardType, unionParts } from "../program/type-facts.js";
import { typeArgumentsOf } from "../program/type-parts.js";
import type { Subject, Tools } from "./subject.js";
import { PROMISES } from "./zero.js";

interface Found {
  function: DefaultFunction;
  isAsync: boolean;
}

/** For a property's type, or the results of all a method's overloads, which must agree. */
export function defaultFor(tools: Tools, subject: Subject, types: () => readonly Type[]): DefaultDraft | undefined {
  // If the defaults import a module while a runner loads that module's mock, each waits for the other without end.
  if (!tools.defaults || subject.isModule) return undefined;
  const [first, ...others] = types().map((type) => ofResult(tools, type));
  const agree = others.every((each) => each?.function === first?.function && each?.isAsync === first?.isAsync);
  return first && agree ? { function: nameOfDefault(first.function, tools.namer), isAsync: first.isAsync } : undefined;
}

function ofResult(tools: Tools, type: Type): Found | undefined {
  const { project, zeros } = tools;
  const own = ofValue(tools, type);
  if (own) return { function: own, isAsync: false };
  const isPromise = (part: Type): boolean => isStandardType(project, part, ...PROMISES);
  const promise = zeros.ofType(type).isAsync ? unionParts(type).find(isPromise) : undefined;
  const promised = promise?.isTypeReference() && ofValue(tools, typeArgumentsOf(project, promise)[0] as Type);
  return promised ? { function: promised, isAsync: true } : undefined;
}

/** Of a union with no default of its own, a zero value comes first: `Money | undefined` gives `undefined`. */
function ofValue({ defaults, zeros }: Tools, type: Type): DefaultFunction | undefined {
  const members = unionParts(type).every((part) => zeros.zeroOf(part) === null) ? unionParts(type) : [];
  return [type, ...members].map((each) => defaults?.of(each)).find((each) => each !== undefined);
}
