import type { Code } from "../data/code.js";
import {
  type Choice,
  type MockDraft,
  overloadsOf,
  type Spelling,
  signatureCode,
  typeParameterList,
  withNested,
} from "../data/drafts.js";
import type { ImportStyle } from "../names/file-scope.js";
import type { Compiler } from "../program/compiler.js";
import type { Project } from "../program/project.js";
import { runProbes } from "./probes.js";

export interface DraftedMock {
  /** Of its output file. */
  path: string;
  style: ImportStyle;
  mock: MockDraft;
}

interface Trial {
  choice: Choice<Spelling>;
  /** The current spelling, as a type alias less its name. */
  alias(): Code;
}

export function isRisky(root: MockDraft): boolean {
  const hasRisk = (draft: MockDraft): boolean =>
    overloadsOf(draft).some(({ choice }) => choice.current.isRisky) ||
    draft.members.some(({ type }) => type?.current.isRisky) ||
    draft.harness?.dependencies.some(({ type }) => type.current.isRisky) ||
    draft.indexSignatures.some(({ current }) => current.isRisky);
  return root.header.current.isRisky || withNested(root).some(hasRisk);
}

/** Makes every spelling of the mock risky, so that all are verified. */
export function distrust(mock: MockDraft): void {
  for (const { choice } of trialsOf(mock)) choice.current = { ...choice.current, isRisky: true };
}

/**
 * Compiles the risky spellings in memory, and moves each that fails on to its next, until none fails.
 * Most projects have none, and then the compiler is not asked at all.
 */
export function verifySpellings(compiler: Compiler, project: Project, files: readonly DraftedMock[]): void {
  let pending = files.map((file) => ({ file, trials: trialsOf(file.mock) }));
  for (;;) {
    pending = pending
      .map(({ file, trials }) => ({ file, trials: trials.filter(({ choice }) => choice.current.isRisky) }))
      .filter(({ trials }) => trials.length > 0);
    if (pending.length === 0) return;
    const probes = pending.map(({ file: { path, style }, trials }) => ({
      path,
      style,
      aliases: trials.map((each) => each.alias()),
    }));
    const complaints = runProbes(compiler, project, probes);
    pending = pending.map(({ file, trials }, index) => ({
      file,
      trials: afterComplaints(file, trials, complaints[index] ?? []),
    }));
  }
}

/** The trials to repeat. A bad type parameter list fails every alias that has it, so those are tried again unchanged. */
function afterComplaints(
  { mock: { header } }: DraftedMock,
  trials: Trial[],
  complaints: (string | undefined)[],
): Trial[] {
  const failed = trials.filter((_, index) => complaints[index] !== undefined);
  if (failed[0]?.choice === header && header.reject()) return failed;
  return failed.filter(({ choice }) => choice.reject());
}

function trialsOf(root: MockDraft): Trial[] {
  const trial = (choice: Choice<Spelling>, type: () => Code): Trial => ({
    choice,
    alias: (): Code => [typeParameterList(root.header.current.typeParameters), " = ", type()],
  });
  const ofMembers = (draft: MockDraft): Trial[] => [
    ...overloadsOf(draft).map(({ choice }) => trial(choice, () => signatureCode(choice.current, " => "))),
    ...[...draft.members, ...(draft.harness?.dependencies ?? [])].flatMap(({ type }) =>
      type ? [trial(type, () => type.current.code)] : [],
    ),
    ...draft.indexSignatures.map((choice) => trial(choice, () => ["{ ", choice.current.code, " }"])),
  ];
  return [trial(root.header, () => root.type), ...withNested(root).flatMap(ofMembers)];
}
