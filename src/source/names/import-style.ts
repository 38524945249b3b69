import { dirname } from "node:path";
import { isStringLiteral } from "typescript/ast";
import type { PlannedFile } from "../../model/planned.js";
import { TEST_RUNNERS } from "../../model/runners.js";
import { memo } from "../../shared/memo.js";
import { importPath } from "../../shared/paths.js";
import { headOf, sourceText } from "../../shared/source-text.js";
import type { Located } from "../find/lookup.js";
import { isNodeModule } from "../program/compiler-options.js";
import type { Project } from "../program/project.js";
import type { ImportStyle } from "./file-scope.js";

type Extension = Exclude<PlannedFile["importExtension"], "auto">;

/** Enough files to see a habit in, where the target's own file has no relative import. */
const SAMPLE_SIZE = 40;

const habits = new WeakMap<Project, Map<string | undefined, Extension | undefined>>();

/** How one output file writes its imports: as its first target's file does, else as the project's other files do. */
export function importStyle(plan: PlannedFile, { project, exporter }: Located): ImportStyle {
  const source = exporter && "file" in exporter.ref ? exporter.ref.file : undefined;
  const needsTs = plan.mocks.some(({ runner }) => runner !== "none" && TEST_RUNNERS[runner].needsTsExtension);
  const automatic = (): Extension => (needsTs ? "ts" : detectExtension(project, plan.path, source));
  const extension = plan.importExtension === "auto" ? automatic() : plan.importExtension;
  const dir = dirname(plan.path);
  const paths = new Map<string, string>();
  const isStrictCommonJs = !project.settings.canRequireEsModules && !project.isEsModule(plan.path);
  return {
    specifier: (module) =>
      "specifier" in module
        ? module.specifier
        : memo(paths, module.file, () =>
            withExtension(importPath(dir, withoutSuffix(module.file, project)), extension),
          ),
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
  if (!habits.has(project)) habits.set(project, new Map());
  const known = habits.get(project) as Map<string | undefined, Extension | undefined>;
  const habit =
    (source && habitOf(project, [source])) || memo(known, undefined, () => habitOf(project, sampleOf(project)));
  const isRequired = project.isEsModule(output) && isNodeModule(project.settings.options);
  if (habit === undefined)
    return isRequired || (project.settings.isGuessed && project.isEsModule(output)) ? "js" : "none";
  return isRequired && habit === "none" ? "js" : habit;
}

/** A file with no relative import shows no habit, and the cache counts on its making no difference. */
function sampleOf({ settings }: Project): string[] {
  const sample: string[] = [];
  for (const path of settings.ownFiles) {
    if (/["']\./.test(headOf(sourceText(path) ?? "")) && sample.push(path) === SAMPLE_SIZE) break;
  }
  return sample;
}

/** The most common way in which these files import each other. */
function habitOf(project: Project, paths: string[]): Extension | undefined {
  const counts = new Map<Extension, number>();
  for (const literal of paths.flatMap((path) => project.program.getSourceFile(path)?.imports ?? [])) {
    const extension = isStringLiteral(literal) && literal.text.startsWith(".") ? extensionOf(literal.text) : undefined;
    if (extension) counts.set(extension, (counts.get(extension) ?? 0) + 1);
  }
  return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0];
}

/** Absent for what has its extension in any style: an asset, or a `.mjs` file. */
function extensionOf(specifier: string): Extension | undefined {
  if (/\.jsx?$/.test(specifier)) return "js";
  if (/\.[cm]?tsx?$/.test(specifier)) return "ts";
  return /\.([cm]js|json|s?css|less|svg|png|jpe?g|webp|gif|html|md|vue|svelte|wasm)(\?.*)?$/.test(specifier)
    ? undefined
    : "none";
}

export function withExtension(path: string, extension: Extension): string {
  const [, stem, declaration, format = "", language] = /^(.*?)(\.d)?\.([cm])?([jt])sx?$/s.exec(path) ?? [];
  if (stem === undefined) return path;
  if (extension === "ts" && !declaration) return path;
  if (extension === "none" && format === "") return stem;
  return language === "j" ? path : `${stem}.${format}js`;
}
