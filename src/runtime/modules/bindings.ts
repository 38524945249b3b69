// Where a runner makes a real ES module of a mock, each export is copied once, and no read of it can be seen.

import { linkedImport, type RequireFor } from "./importers.js";
import type { ModuleMock } from "./module-mock.js";

/** What keeps the mock from serving as an ES module in this test file, with the fix. */
export function obstacleToBindings(mock: ModuleMock, testFile: string, requireFor: RequireFor): string | undefined {
  const linked = linkedImport(mock, testFile, requireFor);
  if (linked !== undefined) {
    const fix = `Load it after the mock, with \`const { ... } = await import(${JSON.stringify(linked)})\`, or write \`import type\`.`;
    return `The import of ${JSON.stringify(linked)} may lead to the real module, since it is linked before the mock runs. ${fix}`;
  }
  return obstacleInConstants(mock);
}

export function obstacleInConstants({ state, imports }: ModuleMock): string | undefined {
  const hasValue = (key: PropertyKey): boolean => "value" in Object(Object.getOwnPropertyDescriptor(state.mock, key));
  const constant = state.members.keyed.find(
    (each) => each.kind === "property" && !hasValue(each.key) && !each.spec.omitted && !imports.canWait(each),
  );
  const fix = "If the code does not read it, list the exports that it does use under `members` in .mockery.yaml.";
  return constant && `This runner copies each export once, so no test could set ${constant.name}. ${fix}`;
}

/** The exports by name. A constant is a stand-in, as it is for any code that reads it on import. */
export function bindingsOf({ state: { mock, members } }: ModuleMock): Record<string, unknown> {
  const exported = members.keyed.filter(({ key, kind, spec }) => key in mock && !(kind === "property" && spec.omitted));
  const keys = ["default", ...exported.map(({ key }) => key)].filter((key) => typeof key === "string");
  return Object.fromEntries(keys.map((key) => [key, Reflect.get(mock, key)]));
}
