import { dirname, resolve } from "node:path";
import { isTypeReferenceNode, type Node, type SourceFile } from "typescript/ast";
import { SymbolFlags, type Symbol as TsSymbol, type Type } from "typescript/sync";
import { importName, packageNameOf } from "../../shared/manifests.js";
import { isAtOrUnder, isInNodeModules } from "../../shared/paths.js";
import { obstacleOf } from "../../source/find/classify.js";
import { isTypeSymbol } from "../../source/find/lookup.js";
import { placeOfNode } from "../../source/program/places.js";
import { declarationsOf, type Project } from "../../source/program/project.js";
import { declaredName, intersectionParts, isArray } from "../../source/program/type-facts.js";
import { idOf, libraryOf } from "./library-symbols.js";
import type { ImportStatement, MockableType } from "./library-uses.js";
import { MOCK_TYPES } from "./proxy-libraries.js";

/** The file that makes a mock. */
export interface UsingFile {
  project: Project;
  source: SourceFile;
  imports: readonly ImportStatement[];
  /** The config's folder. A type from outside it is listed under its module. */
  root: string;
}

/** The type that a mock stands for, with the symbol that names it. */
export interface Mocked {
  type: Type;
  symbol: TsSymbol | undefined;
}

const TEST_FILE = /\.(test|spec)\.[^/]*$/;

export function mockedAsWritten({ project }: UsingFile, node: Node): Mocked {
  const written = isTypeReferenceNode(node) ? project.checker.getSymbolAtLocation(node.typeName) : undefined;
  return { type: project.checker.getTypeAtLocation(node), symbol: written && project.unalias(written) };
}

/** From the type that a call's place asks for, less what the library added to it. */
export function mockedByPlace(expected: Type | undefined): Mocked | undefined {
  const type = expected?.isUnionType() ? expected.getNonNullableType() : expected;
  if (!type) return undefined;
  const alias = type.getAliasSymbol();
  if (alias && !libraryOf(alias)) return { type, symbol: alias };
  if (alias && MOCK_TYPES.includes(alias.name)) return mockedByPlace(type.getAliasTypeArguments()[0]);
  if (!type.isIntersectionType()) return { type, symbol: type.getSymbol() };
  const [own, ...others] = intersectionParts(type).filter((part) => !libraryOf(part.getSymbol()));
  return others.length === 0 ? mockedByPlace(own) : undefined;
}

/** Absent for a type that a generated file could not import, or that has no members to list. */
export function mockableType(file: UsingFile, { type, symbol }: Mocked): MockableType | undefined {
  const { project } = file;
  const [declaration] = symbol && isTypeSymbol(symbol) ? declarationsOf(symbol) : [];
  if (!symbol || !declaration || libraryOf(symbol) || isArray(project, type) || type.isTupleType()) return undefined;
  if (obstacleOf(type) || obstacleOf(project.declaredTypes([symbol])[0] as Type)) return undefined;
  const listing = listingOf(file, symbol, declaration.getSourceFile());
  return listing && { ...listing, id: idOf(symbol) as string, place: placeOfNode(declaration) };
}

function listingOf(
  { project, source, imports, root }: UsingFile,
  symbol: TsSymbol,
  home: SourceFile,
): Pick<MockableType, "package" | "name"> | undefined {
  if (project.global(symbol.name, SymbolFlags.Type) === symbol) return { package: "globalThis", name: symbol.name };
  const path = resolve(home.fileName);
  // A mock that imported a test's types would pull that test into whatever compiles the mock.
  if (home.fileName === source.fileName || TEST_FILE.test(path)) return undefined;

  const isOwn = isAtOrUnder(path, root) && !isInNodeModules(path, root);
  const folder = dirname(source.fileName);
  const owner = project.manifests.owner(dirname(path));
  const isThisPackage = isOwn && owner === project.manifests.owner(folder);
  const ownName = isOwn ? nameIn(project, project.moduleOfFile(home.fileName), symbol) : undefined;
  if (ownName && isThisPackage) return { package: path, name: ownName };

  const modules = [...imports.map(({ specifier }) => specifier), importName(owner?.name ?? ".")].filter(
    (specifier) =>
      !specifier.startsWith(".") && (!isOwn || project.manifests.installed(packageNameOf(specifier), folder)),
  );
  for (const specifier of modules) {
    const name = nameIn(project, project.moduleOfSpecifier(specifier, source.fileName), symbol);
    if (name) return { package: specifier, name };
  }
  return ownName ? { package: path, name: ownName } : undefined;
}

/** How a config names the symbol among the module's exports, through namespaces too. */
function nameIn(project: Project, module: TsSymbol | undefined, symbol: TsSymbol): string | undefined {
  if (!module || module === symbol) return undefined;
  const exported = project.exportOf(module, symbol)?.name;
  if (exported) return exported === "=" || exported === "default" ? (declaredName(symbol) ?? "default") : exported;
  const parent = project.checker.getParentOfSymbol(symbol);
  const namespace = parent && nameIn(project, module, parent);
  return namespace && `${namespace}.${symbol.name}`;
}
