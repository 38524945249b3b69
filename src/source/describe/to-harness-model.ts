import type { HarnessModel } from "../../model/template-model.js";
import { applied, type Code } from "../data/code.js";
import type { DependencyDraft, HarnessDraft, MockDraft } from "../data/drafts.js";

/** `names` has the name of each mock that the harness's own file declares. */
export function toHarnessModel(
  harness: HarnessDraft,
  names: ReadonlyMap<MockDraft, string>,
  write: (code: Code) => string,
): HarnessModel {
  const mockOf = ({ mock }: DependencyDraft): { value: Code; type: Code } | undefined => {
    if (!mock || !("own" in mock)) return mock;
    const value = names.get(mock.own) as string;
    const variables = mock.own.header.current.typeParameters.map(({ variable }) => variable);
    return { value, type: applied(value, variables) };
  };
  return {
    value: write(harness.value),
    isConstructor: harness.isConstructor,
    takesObject: harness.takesObject,
    signatureType: write(harness.signatureType),
    subjectType: write(harness.subjectType),
    dependencies: harness.dependencies.map((dependency) => {
      const { name, key, sourceKey, doc, type, isOptional, isRest, acceptsUndefined } = dependency;
      const mock = mockOf(dependency);
      return {
        name,
        key,
        sourceKey: write(sourceKey),
        doc,
        type: write(type.current.code),
        isOptional,
        isRest,
        acceptsUndefined,
        mock: mock ? write(mock.value) : null,
        mockType: mock ? write(mock.type) : null,
      };
    }),
  };
}
