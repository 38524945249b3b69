// What the compiler knows of the type that a loose mock stands for.

import { dirname, resolve } from "node:path";
import { type CallExpression, isTypeReferenceNode, type SourceFile } from "typescript/ast";
import { SymbolFlags, type Symbol as TsSymbol, type Type, TypeFlags } from "typescript/sync";
import { importName, packageNameOf } from "../../shared/manifests.js";
import { isAtOrUnder, isInNodeModules } from "../../shared/paths.js";
import { isTestFile } from "../../shared/source-files.js";
import { obstacleOf } from "../../source/find/classify.js";
import { placeOfNode } from "../../source/program/places.js";
import { declarationsOf, type Project } from "../../source/program/project.js";
import { declaredName, isArray, isMethod, unionParts } from "../../source/program/type-facts.js";
import type { Recording } from "./recording/recording.js";
import type { MemberFacts, MockedType, NamedType } from "./rewriting/mocked-type.js";
import { importsOf } from "./syntax/calls.js";
import { type MockHelper, mockHelperOf } from "./syntax/mock-helpers.js";
import type { LooseMock } from "./syntax/test-file.js";

/** `root` is the config's folder. */
export function describeMock(
  mock: LooseMock,
  recording: Recording,
  project: Project,
  root: string,
): MockedType | undefined {
  const node = mock.type;
  const type = node && project.checker.getTypeAtLocation(node);
  if (!node || !type || obstacleOf(type)) return undefined;
  const written = isTypeReferenceNode(node) ? project.checker.getSymbolAtLocation(node.typeName) : undefined;
  const paths = [
    ...recording.methods.filter((each) => each.mock === mock).map(({ path }) => path),
    ...(recording.reads.get(mock) ?? []),
  ];
  const isCallable = type.getCallSignatures().length > 0;
  return {
    named: written && namedType(project.unalias(written), node.getSourceFile(), project, root),
    hasMethods: isCallable || type.getProperties().some((member) => isMethod(project, member)),
    members: new Map(paths.map((path) => [path, memberAt(path, type, project)])),
  };
}

export function mockHelperCalledBy(call: CallExpression, project: Project): MockHelper | undefined {
  const symbol = project.checker.getSymbolAtLocation(call.expression);
  const [declaration] = symbol ? declarationsOf(project.unalias(symbol)) : [];
  return declaration && mockHelperOf(declaration);
}

function memberAt(path: string, root: Type, project: Project): MemberFacts | undefined {
  let [type, isOptional] = [root, false];
  for (const key of path === "" ? [] : path.split(".")) {
    const member = project.checker.getPropertyOfType(type, key);
    if (!member) return undefined;
    isOptional ||= (member.flags & SymbolFlags.Optional) !== 0;
    type = project.typeOf(member).getNonNullableType();
  }
  const results = type.getCallSignatures().map((each) => project.checker.getReturnTypeOfSignature(each) as Type);
  const isPromise = (each: Type): boolean => project.checker.getPropertyOfType(each, "then") !== undefined;
  const isVoid = (each: Type): boolean => {
    const awaited = isPromise(each) ? project.checker.getAwaitedType(each) : each;
    return ((awaited?.flags ?? 0) & TypeFlags.Void) !== 0;
  };
  return {
    isMethod: results.length > 0,
    isOptional,
    isAsync: results.flatMap((each) => unionParts(each)).some(isPromise),
    isVoid: results.length > 0 && results.every(isVoid),
    returnsItself: results.length > 0 && results.every((each) => each === root),
  };
}

/** Absent for a type that a generated file could not import, or that has no members to list. */
function namedType(symbol: TsSymbol, source: SourceFile, project: Project, root: string): NamedType | undefined {
  const [declaration] = declarationsOf(symbol);
  const declared = project.declaredTypes([symbol])[0] as Type;
  if (
    !declaration ||
    obstacleOf(declared) ||
    isArray(project, declared) ||
    (declared.isMappedType() && project.isStandard(declaration))
  )
    return undefined;
  const place = placeOfNode(declaration);
  if (project.global(symbol.name, SymbolFlags.Type) === symbol)
    return { package: "globalThis", name: symbol.name, place };
  const home = declaration.getSourceFile();
  const path = resolve(home.fileName);
  // A mock that imported a test's types would pull that test into whatever compiles the mock.
  if (home.fileName === source.fileName || isTestFile(path)) return undefined;

  const folder = dirname(source.fileName);
  const owner = project.manifests.owner(dirname(path));
  const isAnotherPackage =
    owner !== project.manifests.owner(folder) && owner?.name && project.manifests.installed(owner.name, folder);
  if (isAtOrUnder(path, root) && !isInNodeModules(path, root) && !isAnotherPackage) {
    const name = nameIn(project, project.moduleOfFile(home.fileName), symbol);
    return name === undefined ? undefined : { package: path, name, place };
  }
  const specifiers = [...importsOf(source).map(({ specifier }) => specifier), importName(owner?.name ?? ".")];
  for (const specifier of specifiers.filter((each) => !each.startsWith("."))) {
    const isInstalled =
      specifier.startsWith("node:") ||
      [packageNameOf(specifier), owner?.name ?? "."].some((name) => project.manifests.installed(name, folder));
    const name = isInstalled && nameIn(project, project.moduleOfSpecifier(specifier, source.fileName), symbol);
    if (name) return { package: specifier, name, place };
  }
  return undefined;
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
