import { dirname } from "node:path";
import { isStringLiteral } from "typescript/ast";
import type { PlannedFile } from "../../model/planned.js";
import { TEST_RUNNERS } from "../../model/runners.js";
import { commonExtension, type Extension, withExtension } from "../../shared/import-extension.js";
import { memo } from "../../shared/memo.js";
import { importPath } from "../../shared/paths.js";
import { possibleSpecifiers, sourceText } from "../../shared/source-files.js";
import type { Located } from "../find/lookup.js";
import { isNodeModule } from "../program/compiler-options.js";
import type { Project } from "../program/project.js";
import type { ImportStyle } from "./file-scope.js";

/** Enough files to see a convention in, where the target's own file has no relative import. */
const SAMPLE_SIZE = 40;

const conventions = new WeakMap<Project, Extension | undefined>();

/** The extension of a file's relative imports: as in its first target's file, else as in the project's other files. */
export function importExtensionOf(plan: PlannedFile, { project, exporter }: Located): Extension {
  if (plan.importExtension !== "auto") return plan.importExtension;
  if (plan.mocks.some(({ runner }) => runner !== "none" && TEST_RUNNERS[runner].needsTsExtension)) return "ts";
  return detectExtension(project, plan.path, exporter && "file" in exporter.ref ? exporter.ref.file : undefined);
}

/** How one output file writes its imports. `located` is its first target. */
export function importStyle(plan: PlannedFile, located: Located): ImportStyle {
  const { project } = located;
  const extension = importExtensionOf(plan, located);
  const dir = dirname(plan.path);
  const paths = new Map<string, string>();
  const isStrictCommonJs = !project.settings.canRequireEsModules && !project.isEsModule(plan.path);
  const specifierOf = (file: string): string => {
    const path = importPath(dir, withoutSuffix(file, project));
    const usual = withExtension(path, extension);
    // Beside `a.ts`, only `./a.jsx` leads to `a.tsx`.
    const isHidden = path.endsWith(".tsx") && project.fileOfSpecifier(usual, plan.path)?.endsWith(".ts");
    return isHidden ? path.replace(/tsx$/, "jsx") : usual;
  };
  return {
    specifier: (module) =>
      "specifier" in module ? module.specifier : memo(paths, module.file, () => specifierOf(module.file)),
    needsImportMode: (module) => {
      const file = !isStrictCommonJs
        ? undefined
        : "file" in module
          ? module.file
          : project.fileOfSpecifier(module.specifier, plan.path);
      return file !== undefined && project.isEsModule(file);
    },
    hasSyntheticDefaults: project.settings.hasSyntheticDefaults,
  };
}

/** Where `moduleSuffixes` lacks `""`, the compiler always adds a suffix, so `r.ios.ts` is imported as `r`. */
function withoutSuffix(path: string, { settings }: Project): string {
  const { moduleSuffixes = [] } = settings.options;
  if (moduleSuffixes.length === 0 || moduleSuffixes.includes("")) return path;
  const extension = /(\.d)?\.[cm]?[jt]sx?$/.exec(path)?.[0] ?? "";
  const suffix = moduleSuffixes.find((each) => path.endsWith(each + extension));
  return suffix ? path.slice(0, -(suffix + extension).length) + extension : path;
}

export function detectExtension(project: Project, output: string, source: string | undefined): Extension {
  const convention =
    (source && conventionOf(project, [source])) ||
    memo(conventions, project, () => conventionOf(project, sampleOf(project)));
  const isRequired = project.isEsModule(output) && isNodeModule(project.settings.options);
  if (convention === undefined)
    return isRequired || (!project.settings.tsconfig && project.isEsModule(output)) ? "js" : "none";
  return isRequired && convention === "none" ? "js" : convention;
}

/** The first files that have a relative import. Others do not count, so that adding or editing one changes no mock. */
function sampleOf({ settings, program }: Project): string[] {
  const isRelative = (specifier: string): boolean => specifier.startsWith(".");
  const hasRelativeImport = (path: string): boolean =>
    possibleSpecifiers(sourceText(path) ?? "").some(isRelative) &&
    (program.getSourceFile(path)?.imports ?? []).some((each) => isStringLiteral(each) && isRelative(each.text));
  const sample: string[] = [];
  for (const path of settings.ownFiles) if (hasRelativeImport(path) && sample.push(path) === SAMPLE_SIZE) break;
  return sample;
}

/** The most common way in which these files import each other. */
function conventionOf(project: Project, paths: string[]): Extension | undefined {
  const literals = paths.flatMap((path) => project.program.getSourceFile(path)?.imports ?? []);
  return commonExtension(
    literals.flatMap((each) => (isStringLiteral(each) && each.text.startsWith(".") ? each.text : [])),
  );
}
