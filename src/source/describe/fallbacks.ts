import { STYLES } from "../../model/styles.js";
import { memo } from "../../shared/memo.js";
import { applied, type Code, type Helper, join } from "../data/code.js";
import {
  type FunctionDraft,
  type MemberDraft,
  type MockDraft,
  signatureCode,
  typeParameterList,
  withNested,
} from "../data/drafts.js";
import { runProbes } from "../members/probes.js";
import { distrust, verifySpellings } from "../members/verify.js";
import type { Compiler } from "../program/compiler.js";
import type { DraftedFile, DraftedTarget } from "./drafted-file.js";
import type { FaultKind } from "./trial.js";

/** Another way to write a mock that has faults. */
interface Fallback {
  mends: FaultKind[];
  /** Absent where it would change nothing. */
  apply(mock: DraftedTarget, file: DraftedFile, compiler: Compiler): MockDraft | undefined;
}

/** Those that give up least come first. */
export const FALLBACKS: readonly Fallback[] = [
  { mends: ["code"], apply: otherKeysArguments },
  { mends: ["code", "fit"], apply: allVerified },
  { mends: ["fit"], apply: withWholeTypes },
  { mends: ["code"], apply: uncheckedKeys },
  { mends: ["code"], apply: uncheckedShape },
  { mends: ["code", "fit"], apply: allDerived },
  { mends: ["depth"], apply: shallow },
];

const FITS: Helper = { kind: "helper", name: "Fits", definition: "<A extends B, B> = A" };

/** `never` as a type argument can take an intersection's keys away, and a constraint can add to a mapped type's. */
function otherKeysArguments({ draft }: DraftedTarget): MockDraft | undefined {
  const isGeneric = hasTable(draft) && draft.header.current.typeParameters.length > 0;
  return isGeneric
    ? mapDrafts(draft, (each) => ({
        ...each,
        keysArguments: each.keysArguments === "constraints" ? "never" : "constraints",
      }))
    : undefined;
}

/** A copy is trusted to compile because its source does, and the source may not. */
function allVerified({ draft, located }: DraftedTarget, file: DraftedFile, compiler: Compiler): MockDraft | undefined {
  if (draft.data) return undefined;
  distrust(draft);
  verifySpellings(compiler, located.project, [{ path: file.plan.path, style: file.style, mock: draft }]);
  return draft;
}

/** The compiler cannot tell that some generic signatures are the same when they are written twice. */
function withWholeTypes(mock: DraftedTarget, file: DraftedFile, compiler: Compiler): MockDraft | undefined {
  const { plan, draft, located } = mock;
  if (STYLES.get(plan.template.value)?.isMock) return undefined;
  const methods = withNested(draft).flatMap(({ members }) => members.filter(isGenericMethod));
  const aliases = methods.map(({ type, function: own }): Code => {
    const overloads = own?.overloads.map(({ choice }): Code => ["m", signatureCode(choice.current, ": ")]) ?? [];
    const restated = ["{ ", join(overloads, "; "), ' }["m"] | undefined'];
    const header = typeParameterList(draft.header.current.typeParameters);
    return [header, " = ", applied(FITS, [type?.current.code ?? "never", restated])];
  });
  const [complaints] = runProbes(compiler, located.project, [{ path: file.plan.path, style: file.style, aliases }]);
  const unfit = new Set(methods.filter((_, index) => complaints?.[index] !== undefined).map(({ type }) => type));
  if (unfit.size === 0) return undefined;
  return mapMembers(draft, (member) => (unfit.has(member.type) ? { ...member, needsWholeType: true } : member));
}

function uncheckedKeys({ draft }: DraftedTarget): MockDraft | undefined {
  if (!hasTable(draft)) return undefined;
  const unchecked = mapMembers(draft, (member) => ({ ...member, isChecked: false }));
  return mapDrafts(unchecked, (each) => ({ ...each, keysType: "never", keysArguments: "never" }));
}

function uncheckedShape({ draft }: DraftedTarget): MockDraft | undefined {
  return draft.data && { ...draft, isDataUnchecked: true };
}

/** Writes every type as a part of the target, at the cost of the signatures' type parameters. */
function allDerived({ draft }: DraftedTarget): MockDraft | undefined {
  if (draft.data) return undefined;
  const derived = (own: FunctionDraft | undefined): FunctionDraft | undefined =>
    own && { ...own, overloads: own.overloads.map((each) => ({ ...each, choice: each.choice.last() })) };
  return mapDrafts(draft, ({ members, call, construct, indexSignatures, harness, ...rest }) => ({
    ...rest,
    members: members.map((each) => ({
      ...each,
      type: each.type?.last(),
      function: derived(each.function),
      needsWholeType: true,
    })),
    call: derived(call),
    construct: derived(construct),
    indexSignatures: indexSignatures.map((each) => each.last()),
    ...(harness && {
      harness: { ...harness, dependencies: harness.dependencies.map((each) => ({ ...each, type: each.type.last() })) },
    }),
  }));
}

function shallow({ draft }: DraftedTarget): MockDraft {
  return mapDrafts(draft, (each) => ({ ...each, isShallow: true }));
}

function isGenericMethod(member: MemberDraft): boolean {
  return member.function?.overloads.some(({ choice }) => choice.current.typeParameters.length > 0) ?? false;
}

function hasTable(draft: MockDraft): boolean {
  return withNested(draft).some(({ keysType }) => keysType !== "never");
}

function mapMembers(root: MockDraft, change: (member: MemberDraft) => MemberDraft): MockDraft {
  return mapDrafts(root, (draft) => ({ ...draft, members: draft.members.map(change) }));
}

/** A copy of the mock in which it, and each that it holds, is changed. */
function mapDrafts(root: MockDraft, change: (draft: MockDraft) => MockDraft): MockDraft {
  const copies = new Map<MockDraft, MockDraft>();
  const copy = (draft: MockDraft): MockDraft =>
    memo(copies, draft, () => {
      const members = draft.members.map((each) => ({ ...each, nested: each.nested && copy(each.nested) }));
      const harness = draft.harness && {
        ...draft.harness,
        dependencies: draft.harness.dependencies.map((each) =>
          each.mock && "own" in each.mock ? { ...each, mock: { own: copy(each.mock.own) } } : each,
        ),
      };
      return change({ ...draft, members, ...(harness && { harness }) });
    });
  return copy(root);
}
