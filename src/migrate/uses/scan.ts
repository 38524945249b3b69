import { resolve } from "node:path";
import {
  type Identifier,
  isIdentifier,
  isPropertyAccessExpression,
  isQualifiedName,
  type Node,
  type SourceFile,
} from "typescript/ast";
import type { Symbol as TsSymbol } from "typescript/sync";
import { readUserFile } from "../../edit/user-files/user-file.js";
import type { Search } from "../../model/targets.js";
import { groupBy } from "../../shared/collections.js";
import type { Problem } from "../../shared/problems.js";
import type { Reader } from "../../shared/reader.js";
import type { Compiler } from "../../source/program/compiler.js";
import { loadProjects } from "../../source/program/load.js";
import { isJavaScript, type Project } from "../../source/program/project.js";
import { syntaxErrors } from "../../source/program/soundness.js";
import { calledWithUses } from "./called-with-uses.js";
import { describeUse } from "./describe-use.js";
import { type BindingSymbols, readImports } from "./import-statements.js";
import { libraryOf, mentionsOf } from "./library-symbols.js";
import type { ImportBinding, LibraryUse, ScannedFile } from "./library-uses.js";
import { loadedUses } from "./loads.js";
import { nodesOf } from "./syntax.js";

export function searchOfFile(path: string): Search {
  return { origin: { kind: "file", path }, names: [], everything: false };
}

/** Finds the uses of Proxy libraries in these files. */
export function scanFiles(
  compiler: Compiler,
  reader: Reader,
  paths: readonly string[],
): { files: ScannedFile[]; problems: Problem[] } {
  return compiler.guard(() => {
    const { opened, problems } = loadProjects(compiler, paths.map(searchOfFile), reader);
    const files = opened.flatMap((each) => {
      const source = each?.project.program.getSourceFile(each.hiddenFile ?? each.file);
      return each && source ? [scanFile(each.project, source)] : [];
    });
    return { files, problems };
  });
}

function scanFile(project: Project, source: SourceFile): ScannedFile {
  const path = resolve(source.fileName);
  const { imports, symbols } = readImports(project, source);
  const nodes = [...nodesOf(source)];
  const identifiers = nodes.filter(isIdentifier);
  const inCode = identifiers.filter(({ end }) => !imports.some((each) => each.start < end && end <= each.end));
  const byText = groupBy(inCode, ({ text }) => text);

  const mentionsOfName = (name: string): Identifier[] => byText.get(name)?.filter((each) => !isMemberName(each)) ?? [];

  const loaded = loadedUses(project, source, nodes, mentionsOfName);
  // In a file with no imports, `calledWith` is taken from where the library was.
  const load = imports.length === 0 ? loaded.outermost : undefined;
  const cases = calledWithUses(project, source, byText.get("calledWith")?.filter(isMemberName) ?? []);
  const uses = [...loaded.uses, ...cases.map((use) => ({ ...use, ...(load && { load }) }))];
  for (const binding of imports.flatMap(({ isExport, bindings }) => (isExport ? [] : bindings))) {
    const mentions = mentionsOfName(binding.local);
    const { alias, target } = symbols.get(binding) as BindingSymbols;
    const mayLeadToLibrary = binding.library !== undefined || binding.kind === "namespace";
    const confirmed = mayLeadToLibrary ? mentionsOf(project, alias, mentions) : mentions;
    binding.mentions = confirmed.map((each) => each.getStart());
    if (mayLeadToLibrary) uses.push(...confirmed.flatMap((each) => useThrough(project, binding, target, each)));
  }
  const syntaxError = syntaxErrors(project, [path])[0]?.place;
  return {
    ...readUserFile(path, source.text),
    uses: uses.sort((first, second) => first.start - second.start),
    imports,
    identifiers: new Set(identifiers.filter((each) => !isMemberName(each)).map(({ text }) => text)),
    isScript: isJavaScript(source) && imports.length === 0,
    ...(syntaxError && { syntaxError }),
  };
}

function isMemberName(node: Identifier): boolean {
  const { parent } = node;
  return (
    (isPropertyAccessExpression(parent) && parent.name === node) || (isQualifiedName(parent) && parent.right === node)
  );
}

function useThrough(
  project: Project,
  binding: ImportBinding,
  target: TsSymbol | undefined,
  mention: Node,
): LibraryUse[] {
  const { parent } = mention;
  const isQualified = binding.kind === "namespace" && (isPropertyAccessExpression(parent) || isQualifiedName(parent));
  const member = isQualified ? project.checker.getSymbolAtLocation(parent) : target;
  const symbol = member && project.unalias(member);
  const library = libraryOf(symbol);
  if (!symbol || !library) return [];
  const name = binding.kind === "namespace" && !isQualified ? "*" : symbol.name;
  return [{ ...describeUse(project, isQualified ? parent : mention, library, name), binding: binding.start }];
}
