// Which loose mocks can give way, and to what.

import { isObjectLiteralExpression, isVariableStatement } from "typescript/ast";
import type { Method } from "../recording/recording.js";
import { hookOf } from "../syntax/calls.js";
import type { LooseMock } from "../syntax/test-file.js";
import { factsOf, isDeep, nameOf, type Subject } from "./subject.js";

/** Whether `partial` takes its place: nothing calls it or sets it up, and it is given values or has no methods. */
export function isData(mock: LooseMock, { file, recording, types }: Subject): boolean {
  const hasValues = mock.creations.every(
    ({ initial, given }) =>
      initial &&
      isObjectLiteralExpression(initial) &&
      given.size > 0 &&
      [...given.values()].every(({ verb }) => verb === "unknown"),
  );
  const isUsed = recording.methods.some((method) => method.mock === mock);
  // `partial` must name the type, which only the helper's file imports.
  const isFromHelper = mock.type?.getSourceFile().fileName !== file.source.fileName;
  return !isUsed && !isFromHelper && (hasValues || types.get(mock)?.hasMethods === false);
}

/** Why the mock must stay loose, as far as the recording shows. */
export function obstacleTo(mock: LooseMock, subject: Subject): string | undefined {
  const { recording, types } = subject;
  const type = types.get(mock);
  const statement = mock.variable?.parent.parent;
  if (!mock.creations.some((each) => recording.made.has(each))) return "no test that ran makes it";
  if (statement && isVariableStatement(statement) && statement.modifiers) return "it is exported";
  if (!type || (!type.named && !isData(mock, subject)))
    return "its type has no name that a generated file could import";

  const methods = recording.methods.filter((each) => each.mock === mock);
  // A loose mock answers such a read with a spy, on which the code's path may depend.
  const unset = [...(recording.reads.get(mock) ?? [])].find((path) => {
    const facts = type.members.get(path);
    const leadsToSpy = methods.some((each) => each.path.startsWith(`${path}.`));
    return facts && !leadsToSpy && (!facts.isMethod || facts.isOptional);
  });
  if (unset !== undefined) return `${nameOf({ mock, path: unset })} is read, and no test gives it a value`;
  return methods.map((method) => obstacleIn(method, subject)).find(Boolean);
}

function obstacleIn(method: Method, subject: Subject): string | undefined {
  const { sites, calls } = method;
  const name = nameOf(method);
  if (sites.some((site) => !subject.recording.holders.has(site))) return `a test reaches ${name} by another name`;
  if (sites.some(({ kind, node }) => kind === "reset" && !hookOf(node))) return `a test resets ${name}`;
  if (calls.some(({ answer }) => answer === "unseen")) return `${name} gives an answer that its test does not set up`;
  if (calls.length === 0 && sites.every(({ kind }) => kind === "reset")) return undefined;
  const facts = factsOf(method, subject);
  if (!facts?.isMethod) return `${name} is not declared as a method`;
  if (facts.isOptional) return `${name} is optional, so a strict mock would lack it`;
  return isDeep(method) && sites.some(({ kind }) => kind === "calls") ? `a test reads the calls of ${name}` : undefined;
}
