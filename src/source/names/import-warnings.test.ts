import { describe, expect, test } from "vitest";
import { generated, tsconfig } from "../testing/generated.js";

const repo = (method: string) => `export interface Repo { ${method}(): number }\n`;

describe("moduleSuffixes", () => {
  const mocking = (file: string, moduleSuffixes: string[]) =>
    generated(
      {
        "tsconfig.json": tsconfig({ moduleSuffixes }),
        "r.ts": repo("get"),
        "r.ios.ts": repo("ios"),
        "plain.ts": repo("get"),
      },
      { [file]: { interfaces: ["Repo"] } },
    );

  test("a source that a variant hides gets a warning", async () => {
    expect((await mocking("./r.ts", [".ios", ""])).problems).toEqual([
      expect.stringMatching(/^r\.ts:1:18 warning: .*sends its import to `r\.ios\.ts`/),
    ]);
  });

  test.each([
    ["./plain.ts", [".ios", ""]],
    ["./r.ts", ["", ".ios"]],
    ["./r.ios.ts", [".ios", ""]],
  ])("the mock of %s compiles under %j", async (file, suffixes) => {
    expect((await mocking(file, suffixes)).errors()).toEqual([]);
  });

  test("a suffix that the compiler always adds is left out", async () => {
    expect((await mocking("./r.ios.ts", [".ios"])).mock("Repo")).toContain('from "../r.js"');
  });
});

describe("verbatimModuleSyntax in a CommonJS package", () => {
  const mocking = (config: object, options: object = {}) =>
    generated(
      {
        "package.json": "{}",
        "tsconfig.json": tsconfig({ verbatimModuleSyntax: true, ...options }),
        "a.ts": `${repo("get")}export interface Clock { now(): number }`,
      },
      { "./a.ts": { config: { all: true, ...config } } },
    );

  test.each([{}, { module: "commonjs" }])("gets one warning under %j", async (options) => {
    expect((await mocking({}, options)).problems).toEqual([expect.stringMatching(/warning: .*`verbatimModuleSyntax`/)]);
  });

  test.each([
    [{ filename: "{{InterfaceName}}.mts" }, {}],
    [{ template: "interface" }, {}],
    [{}, { module: "preserve" }],
  ])("gets none with %j and %j, which compile", async (config, options) => {
    expect((await mocking(config, options)).errors()).toEqual([]);
  });
});
