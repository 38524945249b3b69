import type { TrialRenderer } from "../../model/described.js";
import { error, type Problem, warning } from "../../shared/problems.js";
import { restatementsIn } from "../data/code.js";
import type { MockDraft } from "../data/drafts.js";
import type { Compiler } from "../program/compiler.js";
import { importGraphOf } from "../program/import-graph.js";
import type { DraftedFile, DraftedTarget } from "./drafted-file.js";
import { FALLBACKS } from "./fallbacks.js";
import { needsTrial } from "./sure.js";
import { type Fault, findFaults } from "./trial.js";

/**
 * Compiles the files that are not sure to compile. A mock with faults takes each fallback that leaves it with fewer, and
 * one that still has some gets a problem. Most runs end after the first batch.
 */
export async function settle(compiler: Compiler, files: DraftedFile[], render: TrialRenderer): Promise<Problem[]> {
  const unsure = files.filter(({ mocks }) => mocks.some(needsTrial));
  const faultsOf = (tried: DraftedFile[]): Promise<Map<DraftedTarget, Fault[]>> =>
    findFaults(compiler, tried, importedBy(tried, files), render);
  const faults = await faultsOf(unsure);
  for (const { mends, apply } of FALLBACKS) {
    const count = (all: Fault[] = []): number => all.filter(({ kind }) => mends.includes(kind)).length;
    const before = new Map<DraftedTarget, MockDraft>();
    for (const file of unsure) {
      for (const mock of file.mocks.filter((each) => count(faults.get(each)) > 0)) {
        const changed = compiler.guard(() => apply(mock, file, compiler));
        if (!changed) continue;
        before.set(mock, mock.draft);
        mock.draft = changed;
      }
    }
    const after = await faultsOf(unsure.filter(({ mocks }) => mocks.some((mock) => before.has(mock))));
    for (const [mock, draft] of before) {
      const [was, is] = [faults.get(mock) ?? [], after.get(mock) ?? []];
      if (count(is) < count(was) && is.filter(isFatal).length <= was.filter(isFatal).length) faults.set(mock, is);
      else mock.draft = draft;
    }
  }
  return [...faults].flatMap(([mock, all]) => {
    const fault = all.find(isFatal);
    return fault ? compiler.guard(() => problemOf(mock, fault)) : [];
  });
}

/** A mock that is too deep to compare with another still serves every other use. */
function isFatal({ kind }: Fault): boolean {
  return kind !== "depth";
}

function importedBy(tried: readonly DraftedFile[], files: readonly DraftedFile[]): DraftedFile[] {
  const dependencies = tried.flatMap(({ mocks }) => mocks.flatMap(({ draft }) => draft.harness?.dependencies ?? []));
  const paths = new Set(dependencies.map(({ mock }) => mock && "path" in mock && mock.path));
  return files.filter(({ plan }) => paths.has(plan.path));
}

function problemOf({ plan, draft, located: { project } }: DraftedTarget, { kind, text }: Fault): Problem {
  const { target, mockName } = plan;
  const why = `${mockName} would not ${kind === "fit" ? "match it" : "compile"}: ${text}`;
  const files = [...importGraphOf(project).reachableFrom([target.place.file])];
  const own = files.filter((path) => project.program.getSourceFile(path)?.isDeclarationFile === false);
  if (own.length > 0 && project.program.getSemanticDiagnostics(own).length > 0) {
    const message = `The source of ${target.name} has type errors, and ${why}`;
    return warning(target.place, message, "Mend the source's errors, and run mocker again.");
  }
  const fix = `${remedyFor(draft)} Else leave it out of the config, or add it to \`exclude-interface-regex\`.`;
  return error(plan.place ?? target.place, `${target.name} cannot be mocked, since ${why}`, fix);
}

function remedyFor({ type, data, harness }: MockDraft): string {
  // The target is written through a type of the file's own only where its constraints had to be dropped.
  if (restatementsIn(type).length > 0) return "Export the types that its constraints use.";
  return data || harness
    ? "Swap the type at fault with `replace-type`."
    : "Leave out the member at fault with `members`, or swap the type at fault with `replace-type`.";
}
