import { dirname, resolve } from "node:path";
import {
  type Identifier,
  isExportSpecifier,
  isIdentifier,
  isPropertyAccessExpression,
  isQualifiedName,
  isShorthandPropertyAssignment,
  type Node,
  type SourceFile,
} from "typescript/ast";
import type { Symbol as TsSymbol } from "typescript/sync";
import type { Search } from "../../model/targets.js";
import { groupBy } from "../../shared/collections.js";
import { memoized } from "../../shared/memo.js";
import type { Problem } from "../../shared/problems.js";
import type { Reader } from "../../shared/reader.js";
import { detectExtension } from "../../source/names/import-style.js";
import type { Compiler } from "../../source/program/compiler.js";
import { loadProjects } from "../../source/program/load.js";
import type { Project } from "../../source/program/project.js";
import { syntaxErrors } from "../../source/program/soundness.js";
import { describeUse, type ScanContext } from "./describe-use.js";
import { type BindingSymbols, readImports } from "./import-statements.js";
import { libraryOf } from "./library-symbols.js";
import type { ImportBinding, LibraryUse, ScannedFile } from "./library-uses.js";
import { MemberReads } from "./member-reads.js";
import { nodesOf } from "./syntax.js";

export function searchOfFile(path: string): Search {
  return { origin: { kind: "file", path }, names: [], everything: false };
}

/** Finds the uses of Proxy libraries in these files. `root` is the config's folder. */
export function scanFiles(
  compiler: Compiler,
  reader: Reader,
  paths: readonly string[],
  root: string,
): { files: ScannedFile[]; problems: Problem[] } {
  return compiler.guard(() => {
    const { opened, problems } = loadProjects(compiler, paths.map(searchOfFile), reader);
    const readsOf = memoized((project: Project) => new MemberReads(project, paths));
    const files = opened.flatMap((each) => {
      const source = each?.project.program.getSourceFile(each.hiddenFile ?? each.file);
      return each && source ? [scanFile(each.project, source, root, readsOf(each.project))] : [];
    });
    return { files, problems };
  });
}

function scanFile(project: Project, source: SourceFile, root: string, reads: MemberReads): ScannedFile {
  const path = resolve(source.fileName);
  const { imports, symbols } = readImports(project, source);
  const context: ScanContext = { project, source, imports, root, reads };
  const identifiers = [...nodesOf(source)].filter(isIdentifier);
  const inCode = identifiers.filter(({ end }) => !imports.some((each) => each.start < end && end <= each.end));
  const byText = groupBy(inCode, ({ text }) => text);

  const uses = calledWithUses(context, byText.get("calledWith") ?? []);
  for (const binding of imports.flatMap(({ isExport, bindings }) => (isExport ? [] : bindings))) {
    const mentions = byText.get(binding.local)?.filter((each) => !isMemberName(each)) ?? [];
    const { alias, target } = symbols.get(binding) as BindingSymbols;
    const mayLeadToLibrary = binding.library !== undefined || binding.kind === "namespace";
    const confirmed = mayLeadToLibrary ? mentionsOf(project, alias, mentions) : mentions;
    binding.mentions = confirmed.map((each) => each.getStart());
    if (mayLeadToLibrary) uses.push(...confirmed.flatMap((each) => useThrough(context, binding, target, each)));
  }
  const syntaxError = syntaxErrors(project, [path])[0]?.place;
  return {
    path,
    text: source.text,
    uses: uses.sort((first, second) => first.start - second.start),
    imports,
    identifiers: new Set(identifiers.filter((each) => !isMemberName(each)).map(({ text }) => text)),
    importExtension: detectExtension(project, path, path),
    packageFolder: project.manifests.nearest(dirname(path))?.dir ?? root,
    aliases: aliasesOf(project, path),
    ...(syntaxError && { syntaxError }),
  };
}

function isMemberName(node: Identifier): boolean {
  const { parent } = node;
  return (
    (isPropertyAccessExpression(parent) && parent.name === node) || (isQualifiedName(parent) && parent.right === node)
  );
}

/** Those of the identifiers that mean the import, and no other thing of its name. */
function mentionsOf({ checker }: Project, alias: TsSymbol | undefined, identifiers: Identifier[]): Identifier[] {
  const symbols = identifiers.length > 0 ? checker.getSymbolAtLocation(identifiers) : [];
  return identifiers.filter(({ parent }, index) => {
    if (isShorthandPropertyAssignment(parent)) return checker.getShorthandAssignmentValueSymbol(parent) === alias;
    return isExportSpecifier(parent) || symbols[index] === alias;
  });
}

function useThrough(
  context: ScanContext,
  binding: ImportBinding,
  target: TsSymbol | undefined,
  mention: Node,
): LibraryUse[] {
  const { parent } = mention;
  const isQualified = binding.kind === "namespace" && (isPropertyAccessExpression(parent) || isQualifiedName(parent));
  const member = isQualified ? context.project.checker.getSymbolAtLocation(parent) : target;
  const symbol = member && context.project.unalias(member);
  const library = libraryOf(symbol);
  if (!symbol || !library) return [];
  const name = binding.kind === "namespace" && !isQualified ? "*" : symbol.name;
  return [{ ...describeUse(context, isQualified ? parent : mention, library, name), binding: binding.start }];
}

/** A file needs no import to call it on a mock that another file made. */
function calledWithUses(context: ScanContext, identifiers: Identifier[]): LibraryUse[] {
  const names = identifiers.filter(isMemberName);
  const symbols = names.length > 0 ? context.project.checker.getSymbolAtLocation(names) : [];
  const imported = context.imports
    .flatMap(({ bindings }) => bindings)
    .find(({ library }) => library?.endsWith("-extended"));
  return names.flatMap(({ parent }, index) => {
    // On a value that is typed `any` it has no symbol. Sinon's method of this name is a check, with nothing chained to it.
    const isChained = /^\s*\.\s*mock[A-Z]/.test(context.source.text.slice(parent.parent.end, parent.parent.end + 200));
    const library = libraryOf(symbols[index]) ?? (!symbols[index] && isChained ? imported?.library : undefined);
    return library ? [describeUse(context, parent, library, "calledWith")] : [];
  });
}

function aliasesOf({ settings: { options } }: Project, path: string): ScannedFile["aliases"] {
  const base = (options as { pathsBasePath?: string }).pathsBasePath ?? dirname(path);
  return Object.entries(options.paths ?? {}).flatMap(([pattern, [target]]) =>
    pattern.endsWith("*") && target?.endsWith("*")
      ? [{ prefix: pattern.slice(0, -1), folder: resolve(base, target).slice(0, -1) }]
      : [],
  );
}
