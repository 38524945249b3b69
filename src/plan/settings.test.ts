import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { planned, ports } from "./testing/planned.js";

const ALL = "packages:\n  ./src: { config: { all: true, recursive: true } }\n";

test("a file or a variable that a setting reads is an input of the run", () => {
  const config = `mockname: '{{readFile "prefix.txt" | trimSpace}}{{getenv "KIND"}}{{.InterfaceNameLower}}'\n${ALL}`;
  const files = { "src/a.ts": ports("UserRepo"), "prefix.txt": "\ufeffFake\r\n" };
  const { names, inputs, root } = planned(config, files, { cwd: "src", env: { KIND: "_" } });
  expect(names).toEqual(["Fake_userrepo"]);
  expect(inputs.files).toContain(join(root, "prefix.txt"));
  expect(inputs.variables).toContain("KIND");
});

test.each([
  ["gone.txt", "no such file"],
  ["src", "no such file"],
  ["long.txt", "more than 100,000 bytes"],
])("readFile of %s is an error at the setting", (path, reason) => {
  const files = { "src/a.ts": ports("A"), "long.txt": "x".repeat(100_001) };
  const { problems } = planned(`${ALL}dir: '{{readFile "${path}"}}'`, files);
  expect(problems).toEqual([expect.stringMatching(`^3:1 error: \`dir\` for \`A\` fails at \`readFile.*${reason}`)]);
});

test("each setting that takes a pattern takes Go's", () => {
  const config = String.raw`
include-interface-regex: '\pL+Repo\z'
exclude-interface-regex: '\AI[[:upper:]]'
exclude-subpkg-regex: ['v[[:digit:]]']
packages:
  ./src: { config: { recursive: true } }
`;
  const files = { "src/a.ts": ports("IUserRepo", "ItemRepo", "Clock"), "src/v1/a.ts": ports("OldRepo") };
  expect(planned(config, files)).toMatchObject({ names: ["MockItemRepo"], problems: [] });
});

describe("a package under `all` that yields no mock, beside one that does", () => {
  const problemsOf = (other: string, files: Record<string, string>) =>
    planned(`all: true\npackages:\n  ./a:\n  ${other}\n`, { "a/a.ts": ports("A"), ...files }).problems;

  test.each([
    ["export interface Point { x: number }", /`Point` is passed over/],
    ["export const one = 1;", /exports no type.*`recursive: true`/],
  ])("gets a warning: %s", (text, reason) => {
    const problems = problemsOf("./b:", { "b/b.ts": text });
    expect(problems).toEqual([expect.stringMatching(/^4:3 warning: The package `.\/b` yields no mock/)]);
    expect(problems[0]).toMatch(reason);
  });

  test("gets one warning if it has no file", () => {
    expect(problemsOf("./b:", { "b/notes.txt": "" })).toEqual([expect.stringContaining("has no TypeScript file")]);
  });

  test.each(["./a/a.ts:", ".: { config: { recursive: true } }", "./b: { config: { all: false } }"])(
    "gets none where that is meant: %s",
    (other) => {
      expect(problemsOf(other, { "b/b.ts": "export {};" })).toEqual([]);
    },
  );
});
