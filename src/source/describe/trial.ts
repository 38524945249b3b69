import { isAbsolute } from "node:path";
import type { Diagnostic } from "typescript/sync";
import type { DescribedFile, TrialRenderer } from "../../model/described.js";
import type { PlannedMock } from "../../model/planned.js";
import { STYLES } from "../../model/styles.js";
import type { MockModel } from "../../model/template-model.js";
import { groupBy } from "../../shared/collections.js";
import { memo } from "../../shared/memo.js";
import { ownLibrary } from "../../shared/own-package.js";
import { portable } from "../../shared/paths.js";
import { quote } from "../data/code.js";
import { virtualPath } from "../members/probes.js";
import type { Compiler, VirtualFiles } from "../program/compiler.js";
import { isNodeModule } from "../program/compiler-options.js";
import type { Project } from "../program/project.js";
import { type DraftedFile, type DraftedTarget, described, withDrafts } from "./drafted-file.js";
import { partToTry } from "./needs-trial.js";

/**
 * `code` is an error in the mock's own code, and `fit` says that it is not assignable as it should be. `depth` says that
 * the compiler gives up on comparing two such mocks whose type arguments are alike but not the same.
 */
export type FaultKind = "code" | "fit" | "depth";

export interface Fault {
  kind: FaultKind;
  /** The compiler's words. */
  text: string;
  /** The line of code that they are about. */
  line: string;
}

export type Faults = Map<PlannedMock, Fault[]>;

/** A range of a trial's text whose errors are one mock's. */
interface Span {
  start: number;
  end: number;
  mock: DraftedTarget;
  kind: FaultKind;
}

/** Code, and what an error in it means. */
type Part = [kind: FaultKind, code: string];

interface Trial {
  text: string;
  spans: Span[];
}

/** A runner that is not installed yet, or an import that is just as broken in the source. Neither is the mock's fault. */
const UNRESOLVED_IMPORT = [2307, 2792, 2834, 2835, 7016];
/** `verbatimModuleSyntax` allows no `export` in a CommonJS file. `importErrors` reports that once for all the mocks. */
const MODULE_FORMAT = [1286, 1287, 1295];
const LIBRARY_IMPORT = /^((?:import .*|\}) from )"mocker-ts(?:\/([\w/]+))?"/gm;

/**
 * Compiles the files in memory, in one batch for each Program, and gives each mock that has faults. `imported` are the
 * other files of the run that they may import.
 */
export async function findFaults(
  compiler: Compiler,
  files: readonly DraftedFile[],
  imported: readonly DraftedFile[],
  render: TrialRenderer,
): Promise<Faults> {
  const byProject = groupBy(files, ({ mocks }) => (mocks[0] as DraftedTarget).located.project);
  const faults: Faults = new Map();
  for (const [project, own] of byProject) {
    const texts: VirtualFiles = new Map();
    for (const file of imported) texts.set(portable(file.plan.path), (await trialOf(file, project, render)).text);
    const trials = new Map<string, Trial>();
    for (const [index, file] of own.entries()) {
      trials.set(virtualPath(file.plan.path, `trial-${index}`), await trialOf(file, project, render));
    }
    for (const [path, { text }] of trials) texts.set(path, text);
    const diagnostics = compiler.guard(() => compiler.check(project.program, texts, [...trials.keys()]));
    const byFile = groupBy(diagnostics, ({ fileName }): string | undefined => fileName);
    for (const [path, trial] of trials) {
      for (const { mock, ...fault } of faultsIn(trial, byFile.get(path) ?? []))
        memo(faults, mock.plan, () => []).push(fault);
    }
  }
  return faults;
}

function faultsIn({ text, spans }: Trial, diagnostics: Diagnostic[]): (Fault & { mock: DraftedTarget })[] {
  const unresolved = diagnostics.filter(({ code }) => UNRESOLVED_IMPORT.includes(code));
  // Under Plug'n'Play the compiler cannot open mocker's own library, and every other error may follow from that.
  if (unresolved.some(({ pos, end }) => isAbsolute(text.slice(pos + 1, end - 1)))) return [];
  const mocks = new Set(spans.map(({ mock }) => mock));
  // A build's tsconfig often leaves out Node's types, which the tests have. The compiler has another code for that.
  const isNodeTest = ({ pos, end }: Diagnostic): boolean => text.slice(pos, end) === '"node:test"';
  return diagnostics
    .filter((each) => !isNodeTest(each))
    .flatMap(({ pos, code, text: words }) => {
      if (UNRESOLVED_IMPORT.includes(code) || MODULE_FORMAT.includes(code)) return [];
      const span = spans.find(({ start, end }) => start <= pos && pos < end);
      const fault = { text: words, line: text.slice(text.lastIndexOf("\n", pos) + 1, text.indexOf("\n", pos)) };
      // The imports and the helper types belong to all the mocks of the file.
      return span
        ? { ...fault, mock: span.mock, kind: span.kind }
        : [...mocks].map((mock) => ({ ...fault, mock, kind: "code" }));
    });
}

/** The file's code, and after it what a user's code must be able to do with each mock. */
async function trialOf(file: DraftedFile, project: Project, render: TrialRenderer): Promise<Trial> {
  const description = described(withDrafts(file, partToTry));
  const uses = description.mocks.map((entry, index) => usesOf(entry, `mocker$${index}`));
  const { code, bodies } = await render(
    description,
    uses.flat().map(([, use]) => use),
  );
  const isCommonJs = isNodeModule(project.settings.options) && !project.isEsModule(file.plan.path);
  const toOwnLibrary = (_: string, before: string, entry = "index"): string =>
    before + quote(portable(ownLibrary(entry.replace("/", "-"), isCommonJs)));
  const text = code.replace(LIBRARY_IMPORT, toOwnLibrary);
  const byName = new Map(file.mocks.map((mock) => [mock.plan.mockName, mock]));
  const spans = description.mocks.flatMap(({ plan }, index) => {
    const parts: Part[] = bodies[index] ? [["code", bodies[index]], ...(uses[index] ?? [])] : [];
    return parts.map(([kind, part]): Span => {
      const start = text.indexOf(part);
      return { start, end: start + part.length, mock: byName.get(plan.mockName) as DraftedTarget, kind };
    });
  });
  return { text, spans };
}

/**
 * Code that checks that a mock is assignable. A builder and a harness have such a check in their own code, and
 * `replace-type` is meant to make an `interface` file differ.
 */
function usesOf({ plan, models }: DescribedFile["mocks"][number], prefix: string): Part[] {
  const { mockName, type, typeParameters, typeParameterList, typeArgumentList } = models.at(-1) as MockModel;
  const own = mockName + typeArgumentList;
  const assign = (name: string, list: string, from: string, to: string): string =>
    `function ${prefix}${name}${list}(value: ${from}): ${to} { return value; }`;
  const style = STYLES.get(plan.template.value);
  if (style?.model !== "members") return [];
  if (!style.isMock) {
    return plan.replaceTypes.length > 0 ? [] : [["fit", assign("Fit", typeParameterList, type, own)]];
  }
  const fit: Part = ["fit", assign("Fit", typeParameterList, own, type)];
  if (typeParameters.every(({ constraint }) => constraint !== null)) return [fit];
  // Each written `{ a: 0 }` is a distinct type, so the two sides must be compared in full. `any` meets any constraint.
  const alike = `${mockName}<${typeParameters.map(({ constraint }) => (constraint === null ? "{ a: 0 }" : "any"))}>`;
  return [fit, ["depth", assign("Depth", "", alike, alike)]];
}
