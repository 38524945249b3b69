import type { DependencyModel, HarnessModel } from "../../model/template-model.js";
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
  const toDependency = (dependency: DependencyDraft): DependencyModel => {
    const { sourceKey, type, token } = dependency;
    const mock = mockOf(dependency);
    return {
      ...dependency,
      sourceKey: write(sourceKey),
      type: write(type.current.code),
      token: token === undefined ? null : write(token),
      default: dependency.default === undefined ? null : write(dependency.default),
      mock: mock ? write(mock.value) : null,
      mockType: mock ? write(mock.type) : null,
    };
  };
  // First, so that the class keeps its own name if another has the same.
  const value = write(harness.value);
  const [signatureType, subjectType] = [write(harness.signatureType), write(harness.subjectType)];
  const allDependencies = harness.dependencies.map(toDependency);
  const dependencies = allDependencies.filter(({ isInjected }) => !isInjected);
  return { ...harness, value, signatureType, subjectType, dependencies, allDependencies };
}
