import { resolve } from "node:path";
import { isExportDeclaration, isSourceFile, type Node, type SourceFile, SyntaxKind } from "typescript/ast";
import { declarationsOf, type Project } from "./project.js";

const TYPE_DECLARATIONS = [
  SyntaxKind.InterfaceDeclaration,
  SyntaxKind.TypeAliasDeclaration,
  SyntaxKind.ClassDeclaration,
  SyntaxKind.EnumDeclaration,
  SyntaxKind.ModuleDeclaration,
];

export function isInstalled(path: string): boolean {
  return /[\\/]node_modules[\\/]/.test(path);
}

/** The specifiers of all that a file imports or re-exports. Those that the compiler adds itself have no position. */
export function allImports(file: SourceFile): Node[] {
  return file.imports.filter(({ pos }) => pos >= 0);
}

/** The specifiers of its `export * from` statements. */
export function starExports(file: SourceFile): Node[] {
  return [...file.statements].flatMap((each) =>
    isExportDeclaration(each) && !each.exportClause && each.moduleSpecifier ? [each.moduleSpecifier] : [],
  );
}

/**
 * The files that `roots` lead to through the specifiers that `follow` gives, `roots` among them, and the specifiers that
 * lead nowhere. It does not go into installed packages.
 */
export function followImports(
  { program, checker }: Project,
  roots: Iterable<string>,
  follow: (file: SourceFile) => Node[],
): { files: string[]; unresolved: Node[] } {
  const files = new Set(roots);
  const unresolved: Node[] = [];
  for (const path of files) {
    const file = program.getSourceFile(path);
    const specifiers = file ? follow(file) : [];
    const modules = specifiers.length > 0 ? checker.getSymbolAtLocation(specifiers) : [];
    for (const [index, module] of modules.entries()) {
      if (!module) unresolved.push(specifiers[index] as Node);
      else if (!module.declarations.some((each) => isInstalled(each.path))) {
        for (const each of declarationsOf(module).filter(isSourceFile)) files.add(resolve(each.fileName));
      }
    }
  }
  return { files: [...files], unresolved };
}

/** Every file that the types of `roots` may come from: what they import, what declares global types, and the packages. */
export function typeSourcesOf(project: Project, roots: readonly string[]): string[] {
  const { program } = project;
  const all = program.getSourceFileNames().map((path) => resolve(path));
  const global = all.filter((path) => !isInstalled(path) && addsGlobalTypes(program.getSourceFile(path)));
  return [...followImports(project, [...roots, ...global], allImports).files, ...all.filter(isInstalled)];
}

function addsGlobalTypes(file: SourceFile | undefined): boolean {
  if (!file || file.externalModuleIndicator) return (file?.moduleAugmentations.length ?? 0) > 0;
  return file.isDeclarationFile || file.statements.some(({ kind }) => TYPE_DECLARATIONS.includes(kind));
}
