import { basename, resolve } from "node:path";
import { ModuleKind } from "typescript/sync";
import type { PlannedFile, PlannedMock } from "../../model/planned.js";
import { STYLES } from "../../model/styles.js";
import { realPath } from "../../shared/paths.js";
import { type Problem, warning } from "../../shared/problems.js";
import { code } from "../../shared/quote.js";
import type { Located } from "../find/lookup.js";
import { isNodeModule } from "../program/compiler-options.js";
import type { Project } from "../program/project.js";
import type { ImportStyle } from "./file-scope.js";

/** Where the project's compiler options leave no way to write a file's imports. */
export function importWarnings(
  plan: PlannedFile,
  style: ImportStyle,
  locate: (mock: PlannedMock) => Located,
): Problem[] {
  return plan.mocks.flatMap((mock) => [
    ...shadowedSource(plan, mock, style, locate(mock)),
    ...verbatimCommonJs(plan, mock, locate(mock).project),
  ]);
}

/** The compiler tries `moduleSuffixes` even on a path with an extension, so nothing names `r.ts` beside `r.ios.ts`. */
function shadowedSource(
  plan: PlannedFile,
  mock: PlannedMock,
  style: ImportStyle,
  { project, exporter }: Located,
): Problem[] {
  if (!project.settings.options.moduleSuffixes?.length || !exporter || !("file" in exporter.ref)) return [];
  const found = project.fileOfSpecifier(style.specifier(exporter.ref), plan.path);
  if (found === undefined || realPath(resolve(found)) === realPath(resolve(exporter.ref.file))) return [];
  const [own, other] = [exporter.ref.file, found].map((path) => code(basename(path)));
  const message = `The mock of ${code(mock.target.name)} is made from ${own}, but \`moduleSuffixes\` sends its import to ${other}, so it compiles only while the two agree.`;
  const fix = `Mock ${other} instead, or move the type to a file that has no variants.`;
  return [warning(mock.target.place, message, fix)];
}

/** There only `export =` can export a value, and a test could not import from that by name. */
function verbatimCommonJs(plan: PlannedFile, { template }: PlannedMock, project: Project): Problem[] {
  const { options } = project.settings;
  if (!options.verbatimModuleSyntax || !STYLES.get(template.value)?.isMock) return [];
  const isCommonJs = isNodeModule(options)
    ? !project.isEsModule(plan.path)
    : plan.path.endsWith(".cts") || (options.module === ModuleKind.CommonJS && !plan.path.endsWith(".mts"));
  if (!isCommonJs) return [];
  const message =
    "The mocks will not compile: they are CommonJS files, in which `verbatimModuleSyntax` forbids `import` and `export`.";
  const toEsModules = isNodeModule(options)
    ? 'Make them ES modules, with `"type": "module"` in package.json or a `filename` that ends in `.mts`'
    : 'Make them ES modules, with `"module": "preserve"` and a `filename` that ends in `.ts`';
  return [warning(undefined, message, `${toEsModules}, or turn the option off in the tsconfig of the tests.`)];
}
