// The ways in which a project's setup leaves a mock no import that compiles.

import { basename, resolve } from "node:path";
import { ModuleKind, type Symbol as TsSymbol } from "typescript/sync";
import type { PlannedFile, PlannedMock } from "../../model/planned.js";
import { STYLES } from "../../model/styles.js";
import { realPath } from "../../shared/paths.js";
import { error, type Problem, placeAt } from "../../shared/problems.js";
import { code } from "../../shared/quote.js";
import type { Located } from "../find/lookup.js";
import { isNodeModule } from "../program/compiler-options.js";
import type { Project } from "../program/project.js";
import type { ImportStyle } from "./file-scope.js";

const OTHER_TSCONFIG = "If the tests have a tsconfig of their own, name it in the `tsconfig` setting.";

/** A user's own template may write no import at all, so it is not checked. */
export function importErrors(plan: PlannedFile, style: ImportStyle, locate: (mock: PlannedMock) => Located): Problem[] {
  return plan.mocks
    .filter(({ template }) => STYLES.has(template.value))
    .flatMap((mock) => [
      ...unreachableSource(plan, mock, style, locate(mock)),
      ...missingExtension(plan, mock, locate(mock)),
      ...verbatimCommonJs(plan, mock, locate(mock).project),
    ]);
}

/** The import of the target's file leads to another file, as that of `a.d.ts` does to `a.ts`, or to none. */
function unreachableSource(
  plan: PlannedFile,
  { target }: PlannedMock,
  style: ImportStyle,
  { project, exporter }: Located,
): Problem[] {
  if (!exporter || !("file" in exporter.ref)) return [];
  const { file } = exporter.ref;
  const hasSuffixes = project.settings.options.moduleSuffixes?.some(Boolean);
  // The compiler tries `.ts` first, so most files need no round trip.
  if (!hasSuffixes && /(?<!\.d)\.[cm]?ts$/.test(file)) return [];
  const found = project.fileOfSpecifier(style.specifier(exporter.ref), plan.path);
  // With no suffixes, only a missing extension can keep the import from resolving, and that has an error of its own.
  if (found === undefined ? !hasSuffixes : leadsTo(project, found, file, exporter.symbol)) return [];
  const own = code(basename(file));
  const [cause, fix] =
    found === undefined
      ? [
          `under \`moduleSuffixes\` no import leads to ${own}`,
          'Add `""` to `moduleSuffixes`, or give the file a suffix.',
        ]
      : [`an import of ${own} leads to ${code(basename(found))}`, "Rename one of the two files."];
  return [error(target.place, `${target.name} cannot be mocked, since ${cause}.`, fix)];
}

/** A file that a variant hides stands for that variant's module. */
function leadsTo(project: Project, found: string, file: string, module: TsSymbol): boolean {
  return realPath(resolve(found)) === realPath(resolve(file)) || project.moduleOfFile(found) === module;
}

function missingExtension(plan: PlannedFile, mock: PlannedMock, { project, exporter }: Located): Problem[] {
  const isRelative = exporter && "file" in exporter.ref && !/\.[cm][jt]s$/.test(exporter.ref.file);
  if (plan.importExtension !== "none" || !isRelative) return [];
  if (!isNodeModule(project.settings.options) || !project.isEsModule(plan.path)) return [];
  const message = `${mock.mockName} would not compile: \`import-extension\` is \`none\`, and under the tsconfig's \`module\` an ES module needs an extension on each relative import.`;
  return [error(mock.place, message, `Remove \`import-extension\`, or set it to \`js\`. ${OTHER_TSCONFIG}`)];
}

/** In such a file only `export =` can export a value, and a test could not import a mock from that by name. */
function verbatimCommonJs(plan: PlannedFile, { template }: PlannedMock, project: Project): Problem[] {
  const { options, tsconfig } = project.settings;
  if (!options.verbatimModuleSyntax || !STYLES.get(template.value)?.isMock) return [];
  const isCommonJs = isNodeModule(options)
    ? !project.isEsModule(plan.path)
    : plan.path.endsWith(".cts") || (options.module === ModuleKind.CommonJS && !plan.path.endsWith(".mts"));
  if (!isCommonJs) return [];
  const message =
    "The mocks would not compile: they are CommonJS files, in which `verbatimModuleSyntax` forbids `import` and `export`.";
  const toEsModules = isNodeModule(options)
    ? 'Make them ES modules, with `"type": "module"` in package.json or a `filename` that ends in `.mts`'
    : 'Make them ES modules, with `"module": "preserve"` and a `filename` that ends in `.ts`';
  const fix = `${toEsModules}, or turn the option off. ${OTHER_TSCONFIG}`;
  return [error(tsconfig === undefined ? undefined : placeAt(tsconfig), message, fix)];
}
