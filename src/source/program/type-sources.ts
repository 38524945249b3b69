import { type SourceFile, SyntaxKind } from "typescript/ast";
import { isInstalled } from "../../shared/source-files.js";
import { importGraphOf } from "./import-graph.js";
import type { Project } from "./project.js";

/** Every file that the types of `roots` may come from: what they import, what declares global types, and the packages. */
export function typeSourcesOf(project: Project, roots: readonly string[]): string[] {
  const graph = importGraphOf(project);
  // A script with no types, such as a placeholder for a mock, is one that `force-file-write` may replace.
  const global = graph
    .globalFiles()
    .flatMap(({ path, file, isScript }) => (!isScript || declaresTypes(file) ? path : []));
  return [
    ...graph.reachableFrom([...roots, ...global, ...graph.importedByPackages()]),
    ...graph.files.filter(isInstalled),
  ];
}

const TYPE_DECLARATIONS = [
  SyntaxKind.InterfaceDeclaration,
  SyntaxKind.TypeAliasDeclaration,
  SyntaxKind.ClassDeclaration,
  SyntaxKind.EnumDeclaration,
  SyntaxKind.ModuleDeclaration,
];

function declaresTypes({ isDeclarationFile, statements }: SourceFile): boolean {
  return isDeclarationFile || statements.some(({ kind }) => TYPE_DECLARATIONS.includes(kind));
}
