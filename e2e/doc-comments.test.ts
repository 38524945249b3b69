// The editor is where people read, so what a user can call has an example in the published declarations.

import { readFileSync } from "node:fs";
import { API, ModuleKind, SignatureKind, SymbolFlags, type Symbol as TypeSymbol } from "typescript/sync";
import { expect, test } from "vitest";
import { Project } from "./support/project.js";

/** The types whose methods a test calls on what a function gave it. */
const RESULTS = ["Expectation", "AnyExpectation", "Stub", "Builder"];

test("each function and method of each entry has an @example", async () => {
  const paths = Object.keys(JSON.parse(readFileSync("package.json", "utf8")).exports);
  const entries = paths.filter((path) => !path.endsWith(".json")).map((path) => `mocker-ts${path.slice(1)}`);
  const project = await Project.create({ "entries.mts": entries.map((each) => `import "${each}";\n`).join("") });
  const api = new API({ cwd: project.root });
  const documented = new Map<string, boolean>();
  try {
    const rootFiles = [project.path("entries.mts")];
    const compilerOptions = { module: ModuleKind.NodeNext, types: [], strict: true };
    const [program] = api.createSnapshot({ createPrograms: [{ rootFiles, compilerOptions }] }).operation
      .createdPrograms;
    const { checker } = program.getProject();
    const hasExample = (node) =>
      node
        ?.resolve()
        ?.jsDoc?.at(-1)
        ?.tags?.some(({ tagName }) => tagName.text === "example");

    function visit(name: string, symbol: TypeSymbol): void {
      const isValue = symbol.flags & SymbolFlags.Value;
      const type = isValue ? checker.getTypeOfSymbol(symbol) : checker.getDeclaredTypeOfSymbol(symbol);
      const signatures = checker.getSignaturesOfType(type, SignatureKind.Call);
      const isOnSymbol = symbol.getJsDocTags(checker).some((tag) => tag.name === "example");
      const isOnSignatures = signatures.length > 0 && signatures.every(({ declaration }) => hasExample(declaration));
      // The editor shows each overload of a function or a method with its own comment.
      const isOverloadable = symbol.flags & (SymbolFlags.Function | SymbolFlags.Method);
      if (isValue) documented.set(name, isOnSignatures || (isOnSymbol && !isOverloadable));
      for (const member of checker.getPropertiesOfType(type)) visit(`${name}.${member.name}`, member);
    }

    for (const specifier of program.getSourceFile(rootFiles[0]).imports) {
      for (const each of checker.getExportsOfModule(checker.getSymbolAtLocation(specifier))) {
        const symbol = each.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(each) : each;
        if (symbol.flags & SymbolFlags.Value || RESULTS.includes(each.name))
          visit(`${specifier.text} ${each.name}`, symbol);
      }
    }
  } finally {
    api.close();
  }
  const some = [
    "mocker-ts arg.like",
    "mocker-ts Stub.andThen",
    "mocker-ts/jest/spies mockOf.deep",
    "mocker-ts/vite mocker",
  ];
  expect([...documented.keys()]).toEqual(expect.arrayContaining(some));
  expect([...documented].flatMap(([name, isDocumented]) => (isDocumented ? [] : name))).toEqual([]);
});
