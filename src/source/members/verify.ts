import type { Candidate, Choice } from "../data/choice.js";
import type { Code } from "../data/code.js";
import { type MockDraft, overloadsOf, withNested } from "../data/drafts.js";
import { mapChoices } from "../data/map-drafts.js";
import { signatureCode, typeParameterList } from "../data/signature-code.js";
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

/** One of a draft's choices, and its latest candidate as a type alias less its name. */
interface Check {
  choice: Choice<Candidate>;
  alias(): Code;
}

/** Gives what one of a draft's choices has become. */
type Latest = <T extends Candidate>(choice: Choice<T>) => Choice<T>;

export function isRisky(root: MockDraft): boolean {
  const hasRisk = (draft: MockDraft): boolean =>
    overloadsOf(draft).some(({ choice }) => choice.current.isRisky) ||
    draft.members.some(({ type }) => type?.current.isRisky) ||
    draft.harness?.dependencies.some(({ type }) => type.current.isRisky) ||
    draft.indexSignatures.some(({ current }) => current.isRisky);
  return root.header.current.isRisky || withNested(root).some(hasRisk);
}

/**
 * Compiles the risky candidates in memory, and replaces each that fails with the next, until none fails. It gives the
 * drafts with those replacements, in order. Most projects have no risky candidate, and then the compiler is not asked.
 */
export function verifyCandidates(compiler: Compiler, project: Project, files: readonly DraftedMock[]): MockDraft[] {
  const replaced = new Map<Choice<Candidate>, Choice<Candidate>>();
  const latest: Latest = (choice) => (replaced.get(choice) ?? choice) as typeof choice;
  /** Whether there was another candidate to move on to. */
  const reject = (choice: Choice<Candidate>): boolean => {
    replaced.set(choice, latest(choice).rejected());
    return !latest(choice).hasFailed;
  };

  let pending = files.map((file) => ({ file, checks: checksOf(file.mock, latest) }));
  for (;;) {
    pending = pending
      .map(({ file, checks }) => ({ file, checks: checks.filter(({ choice }) => latest(choice).current.isRisky) }))
      .filter(({ checks }) => checks.length > 0);
    if (pending.length === 0) return files.map(({ mock }) => mapChoices(mock, latest));
    const probes = pending.map(({ file: { path, style }, checks }) => ({
      path,
      style,
      aliases: checks.map((each) => each.alias()),
    }));
    const complaints = runProbes(compiler, project, probes);
    pending = pending.map(({ file, checks }, index) => {
      const failed = checks.filter((_, line) => complaints[index]?.[line] !== undefined);
      // A bad list of type parameters fails every alias that has it, so those are tried again with the next list.
      const hasNewHeader = failed[0]?.choice === file.mock.header && reject(file.mock.header);
      return { file, checks: hasNewHeader ? failed : failed.filter(({ choice }) => reject(choice)) };
    });
  }
}

function checksOf(root: MockDraft, latest: Latest): Check[] {
  const check = <T extends Candidate>(choice: Choice<T>, type: (candidate: T) => Code): Check => ({
    choice,
    alias: (): Code => [
      typeParameterList(latest(root.header).current.typeParameters),
      " = ",
      type(latest(choice).current),
    ],
  });
  const ofMembers = (draft: MockDraft): Check[] => [
    ...overloadsOf(draft).map(({ choice }) => check(choice, (signature) => signatureCode(signature, " => "))),
    ...[...draft.members, ...(draft.harness?.dependencies ?? [])].flatMap(({ type }) =>
      type ? [check(type, ({ code }) => code)] : [],
    ),
    ...draft.indexSignatures.map((choice) => check(choice, ({ code }) => ["{ ", code, " }"])),
  ];
  return [check(root.header, () => root.type), ...withNested(root).flatMap(ofMembers)];
}
