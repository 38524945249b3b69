// Where mocker reads an answer from the syntax to save a round trip, the checker must give the same one.

import { type FunctionLikeBase, isMethodSignatureDeclaration } from "typescript/ast";
import { SymbolFlags } from "typescript/sync";
import { expect, test } from "vitest";
import { Reader } from "../shared/reader.js";
import { scratch } from "../testing/folder.js";
import { Zeros } from "./members/zero.js";
import { WrittenNames } from "./names/written-names.js";
import { loadProjects } from "./program/load.js";
import { outlineOf, prefetchOutlines } from "./program/outline.js";
import { declarationsOf, type MemberSymbol } from "./program/project.js";
import { compiler, tsconfig } from "./testing/generated.js";

function load(source: string) {
  const path = scratch({ "tsconfig.json": tsconfig(), "a.ts": source }).path("a.ts");
  const search = { origin: { kind: "file", path } as const, names: [], everything: true };
  const { project } = loadProjects(compiler, [search], new Reader()).opened[0]!;
  return { project, symbols: project.exportsOf(project.moduleOfFile(path)!).map(({ symbol }) => symbol) };
}

test("an interface has the members that the checker gives it", () => {
  const { project, symbols } = load(`
    export interface Plain { b(): void; a(x: number): string }
    export interface Overloaded { get(): void; put(): void; get(key: string): string }
    export interface Generic<T> { map<U>(f: (t: T) => U): U; é(): this; constructor(): void }
    export interface Optional { a(): void; b?(): void }
    export interface Escaped { __proto__(): void }
    export interface Quoted { "a-b"(): void; [Symbol.iterator](): void }
    export interface Mixed { a(): void; size: number; (): void; new (): Mixed; [key: string]: unknown }
    export interface Derived extends Plain { c(): void }
    export interface Merged { a(): void }
    export interface Merged { b(): void }
    export interface Augmented { a(): void }
    declare module "./a.js" { interface Augmented { b(): void } }`);
  prefetchOutlines(project, symbols);
  const facts = (member: MemberSymbol) => ({
    name: member.name,
    escapedName: member.escapedName,
    flags: member.flags & ~SymbolFlags.Transient,
    positions: declarationsOf(member).map(({ pos }) => pos),
  });

  const fromSyntax: string[] = [];
  for (const [index, type] of project.declaredTypes(symbols).entries()) {
    const { members, ...rest } = outlineOf(type);
    if (members.some((member) => "nodes" in member)) fromSyntax.push(symbols[index].name);
    expect(members.map(facts)).toEqual(type.getProperties().map(facts));
    expect([rest.calls, rest.constructs, rest.indexes].map(({ length }) => length)).toEqual(
      [type.getCallSignatures(), type.getConstructSignatures(), type.getIndexInfos()].map(({ length }) => length),
    );
  }
  expect(fromSyntax.sort()).toEqual(["Generic", "Overloaded", "Plain"]);
});

test("an annotation has the zero value of its type", () => {
  const plain = "void undefined null string number boolean bigint unknown never T User Id string[] Array<T> Date".split(
    " ",
  );
  const compound = ["(string)", "() => void", "{ a: 1 }", "User | undefined", "number | null", "string | number[]"];
  const results = [...plain, ...compound].flatMap((type) => [type, `Promise<${type}>`, `PromiseLike<${type}> | User`]);
  const { project, symbols } = load(`
    interface User { id: Id }
    type Id = string;
    export interface Results<T> { ${results.map((type, index) => `m${index}(): ${type};`).join(" ")} }`);
  const zeros = new Zeros(project, new WrittenNames(project));
  const methods: FunctionLikeBase[] = [];
  declarationsOf(symbols[0])[0].forEachChild((node) => void (isMethodSignatureDeclaration(node) && methods.push(node)));

  expect(methods).toHaveLength(results.length);
  for (const { type } of methods) {
    expect(zeros.ofAnnotation(type!), type!.getText()).toEqual(zeros.ofType(project.checker.getTypeAtLocation(type!)));
  }
});
