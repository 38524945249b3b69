import type { Diagnostic } from "typescript/sync";
import type { TrialRenderer } from "../../model/described.js";
import type { PlannedMock } from "../../model/planned.js";
import { error, type Problem } from "../../shared/problems.js";
import { restatementsIn } from "../data/code.js";
import type { MockDraft } from "../data/drafts.js";
import type { Located } from "../find/lookup.js";
import type { Compiler } from "../program/compiler.js";
import { declarationsOf } from "../program/project.js";
import { type DraftedFile, type DraftedTarget, withDrafts } from "./drafted-file.js";
import { FALLBACKS } from "./fallbacks.js";
import { needsTrial } from "./needs-trial.js";
import { type Fault, type Faults, findFaults } from "./trial.js";

/**
 * Compiles the files that need a trial. A mock with faults takes each fallback that leaves it with fewer, and one that
 * still has some is left out, with an error. It gives all the files, with those changes. Most runs end after the first batch.
 */
export async function compileWithFallbacks(
  compiler: Compiler,
  drafted: readonly DraftedFile[],
  render: TrialRenderer,
): Promise<{ files: readonly DraftedFile[]; problems: Problem[] }> {
  const faultsAmong = (all: readonly DraftedFile[], picks: (mock: DraftedTarget) => boolean): Promise<Faults> => {
    const tried = all.filter(({ mocks }) => mocks.some(picks));
    return findFaults(compiler, tried, importedBy(tried, all), render);
  };
  let files = drafted;
  const faults = await faultsAmong(files, needsTrial);
  for (const { mends, apply, isNeverWorse } of faults.size > 0 ? FALLBACKS : []) {
    const count = (all: Fault[] = []): number => all.filter(({ kind }) => mends.includes(kind)).length;
    const changed = new Map<PlannedMock, MockDraft>();
    for (const file of files) {
      for (const mock of file.mocks.filter(({ plan }) => count(faults.get(plan)) > 0)) {
        const draft = compiler.guard(() => apply(mock, file, compiler, faults.get(mock.plan) ?? []));
        if (draft) changed.set(mock.plan, draft);
      }
    }
    const withChanges = (): DraftedFile[] => files.map((file) => withDrafts(file, ({ plan }) => changed.get(plan)));
    const after = await faultsAmong(withChanges(), ({ plan }) => changed.has(plan));
    for (const plan of changed.keys()) {
      const [was, is] = [faults.get(plan) ?? [], after.get(plan) ?? []];
      const isBetter = count(is) < count(was) && is.filter(isFatal).length <= was.filter(isFatal).length;
      if (isBetter || isNeverWorse) faults.set(plan, is);
      else changed.delete(plan);
    }
    files = withChanges();
  }
  const fatalIn = ({ plan }: DraftedTarget): Fault | undefined => faults.get(plan)?.find(isFatal);
  const problems = files
    .flatMap(({ mocks }) => mocks)
    .flatMap((mock) => {
      const fault = fatalIn(mock);
      return fault ? compiler.guard(() => problemOf(mock, fault)) : [];
    });
  return { files: files.map((file) => ({ ...file, mocks: file.mocks.filter((mock) => !fatalIn(mock)) })), problems };
}

/** A mock that is too deep to compare with another still serves every other use. */
function isFatal({ kind }: Fault): boolean {
  return kind !== "depth";
}

/** Those of `files` that the tried ones import: the mocks of a harness, and the holder of a shared table. */
function importedBy(tried: readonly DraftedFile[], files: readonly DraftedFile[]): DraftedFile[] {
  const dependencies = tried.flatMap(({ mocks }) => mocks.flatMap(({ draft }) => draft.harness?.dependencies ?? []));
  const holders = tried.flatMap(({ plan, mocks }) =>
    mocks.map(({ draft }) => draft.data?.shared?.path).filter((path) => path !== plan.path),
  );
  const paths = new Set([...dependencies.map(({ mock }) => mock && "path" in mock && mock.path), ...holders]);
  return files.filter(({ plan }) => paths.has(plan.path));
}

function problemOf({ plan, draft, located }: DraftedTarget, { kind, text }: Fault): Problem {
  const { target, mockName } = plan;
  const why = `${mockName} would not ${kind === "fit" ? "match it" : "compile"}: ${text}`;
  const own = errorInDeclaration(located);
  const remedy = own ? `Mend the type's own error, which may be the cause: ${own.text}` : remedyFor(draft);
  const fix = `${remedy} Else leave it out of the config, or add it to \`exclude-interface-regex\`.`;
  return error(plan.place ?? target.place, `${target.name} cannot be mocked, since ${why}`, fix);
}

/** The first type error inside the target's own declaration. One elsewhere in its file says nothing about the mock. */
function errorInDeclaration({ project, symbol }: Located): Diagnostic | undefined {
  return declarationsOf(symbol).flatMap((node) =>
    project.program
      .getSemanticDiagnostics([node.getSourceFile().fileName])
      .filter(({ pos }) => node.pos <= pos && pos < node.end),
  )[0];
}

function remedyFor({ type, data, harness }: MockDraft): string {
  // The target is written through a type of the file's own only where its constraints had to be dropped.
  if (restatementsIn(type).length > 0) return "Export the types that its constraints use.";
  return data || harness
    ? "Swap the type at fault with `replace-type`."
    : "Leave out the member at fault with `members`, or swap the type at fault with `replace-type`.";
}
