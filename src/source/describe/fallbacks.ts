import { STYLES } from "../../model/styles.js";
import { applied, type Code, type Helper, join, quote } from "../data/code.js";
import { type MemberDraft, type MockDraft, withNested } from "../data/drafts.js";
import { mapChoices, mapDrafts, mapMembers } from "../data/map-drafts.js";
import type { ShapeDraft } from "../data/shapes.js";
import { signatureCode, typeParameterList } from "../data/signature-code.js";
import { runProbes } from "../members/probes.js";
import { verifyCandidates } from "../members/verify.js";
import type { Compiler } from "../program/compiler.js";
import type { DraftedFile, DraftedTarget } from "./drafted-file.js";
import type { Fault, FaultKind } from "./trial.js";

/** Another way to write a mock that has faults. */
interface Fallback {
  mends: FaultKind[];
  /** It costs no precision, so it is kept even where the mock has as many faults with it. */
  isNeverWorse?: boolean;
  /** Absent where it would change nothing. */
  apply(mock: DraftedTarget, file: DraftedFile, compiler: Compiler, faults: readonly Fault[]): MockDraft | undefined;
}

/** The fallbacks that cost the mock least in precision come first. */
export const FALLBACKS: readonly Fallback[] = [
  { mends: ["code"], apply: otherKeysArguments },
  { mends: ["code", "fit"], apply: allVerified, isNeverWorse: true },
  { mends: ["fit"], apply: withWholeTypes },
  { mends: ["code", "fit"], apply: notExtended },
  { mends: ["code"], apply: uncheckedKeys },
  { mends: ["code"], apply: (mock, _file, _compiler, faults) => uncheckedShapes(mock, faults) },
  { mends: ["code", "fit"], apply: allDerived },
  { mends: ["depth"], apply: shallow },
  { mends: ["depth"], apply: (mock) => notExtended({ ...mock, draft: shallow(mock) }) },
];

const FITS: Helper = { kind: "helper", name: "Fits", definition: "<A extends B, B> = A" };

/**
 * Switches the type arguments of the checked keys: `never` can remove an intersection's keys, and a constraint can add
 * to a mapped type's.
 */
function otherKeysArguments({ draft }: DraftedTarget): MockDraft | undefined {
  const isGeneric = hasTable(draft) && draft.header.current.typeParameters.length > 0;
  return isGeneric
    ? mapDrafts(draft, (each) => ({
        ...each,
        keysArguments: each.keysArguments === "constraints" ? "never" : "constraints",
      }))
    : undefined;
}

/** Verifies the types that were copied from the source too, which are otherwise taken to compile as they do there. */
function allVerified({ draft, located }: DraftedTarget, file: DraftedFile, compiler: Compiler): MockDraft | undefined {
  if (draft.data) return undefined;
  const mock = mapChoices(draft, (choice) => choice.asRisky());
  return verifyCandidates(compiler, located.project, [{ path: file.plan.path, style: file.style, mock }])[0];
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

/** Any type can be intersected, but linters then take the mock's methods for ones that need their `this`. */
function notExtended({ draft }: DraftedTarget): MockDraft | undefined {
  if (!withNested(draft).some(({ isExtensible }) => isExtensible)) return undefined;
  return mapDrafts(draft, (each) => ({ ...each, isExtensible: false }));
}

function uncheckedKeys({ draft }: DraftedTarget): MockDraft | undefined {
  if (!hasTable(draft)) return undefined;
  const unchecked = mapMembers(draft, (member) => ({ ...member, isChecked: false }));
  return mapDrafts(unchecked, (each) => ({ ...each, keysType: "never", keysArguments: "never" }));
}

/** Each builder of a shared table has a line that checks it, so only those at fault go unchecked. */
function uncheckedShapes({ draft }: DraftedTarget, faults: readonly Fault[]): MockDraft | undefined {
  if (!draft.data) return undefined;
  const { table, shared } = draft.data;
  const isAtFault = (shape: ShapeDraft): boolean =>
    faults.some(({ line }) => line.includes(`(${quote(table.names.get(shape) as string)}, `));
  const unchecked = new Set(table.roots.map(({ shape }) => shape).filter((shape) => !shared || isAtFault(shape)));
  return { ...draft, data: { ...draft.data, unchecked } };
}

/** Writes every type as a part of the target, at the cost of the signatures' type parameters. */
function allDerived({ draft }: DraftedTarget): MockDraft | undefined {
  if (draft.data) return undefined;
  const headers = new Set<unknown>(withNested(draft).map(({ header }) => header));
  const derived = mapChoices(draft, (choice) => (headers.has(choice) ? choice : choice.last()));
  return mapMembers(derived, (member) => ({ ...member, needsWholeType: true }));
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
