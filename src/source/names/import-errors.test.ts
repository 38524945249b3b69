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

  test("the mock of a file that has a variant is of the type that its imports give", async () => {
    const { mock, errors } = await mocking("./r.ts", [".ios", ""]);
    expect(mock("Repo")).toContain('from "../r.js"');
    expect(errors('import { MockRepo } from "./mocks/Repo.js";\nnew MockRepo().EXPECT().ios().returns(1);')).toEqual(
      [],
    );
  });

  test("a folder gives one mock for a type and its variant", async () => {
    expect((await mocking("./r*.ts", [".ios", ""])).errors()).toEqual([]);
  });

  test("a variant that the tsconfig does not include counts too", async () => {
    const files = { "tsconfig.json": tsconfig({ moduleSuffixes: [".ios", ""] }, { files: ["a.ts"] }) };
    const { mock } = await generated({ ...files, "a.ts": repo("get"), "a.ios.tsx": "", "a.ios.ts": repo("ios") });
    expect(mock("Repo")).toContain("ios(");
  });

  test("a listed type that the variant lacks is an error", async () => {
    const files = { "tsconfig.json": tsconfig({ moduleSuffixes: [".ios", ""] }), "a.ios.ts": "export {};" };
    const { problems } = await generated({ ...files, "a.ts": repo("get") }, { "./a.ts": { interfaces: ["Repo"] } });
    expect(problems).toEqual([expect.stringMatching(/error: `Repo` cannot be imported: .* `a.ts` to `a.ios.ts`/)]);
  });

  test("a file that no suffix leads to is an error", async () => {
    expect((await mocking("./plain.ts", [".ios"])).problems).toEqual([
      expect.stringMatching(/error: Repo cannot be mocked, .* no import leads to `plain.ts`/),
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

  test.each([{}, { module: "commonjs" }])("is one error under %j", async (options) => {
    expect((await mocking({}, options)).problems).toEqual([
      expect.stringMatching(/^tsconfig.json:1:1 error: .*`verbatimModuleSyntax`/),
    ]);
  });

  test.each([
    [{ filename: "{{InterfaceName}}.mts" }, {}],
    [{ template: "interface" }, {}],
    [{}, { module: "preserve" }],
  ])("is none with %j and %j, which compile", async (config, options) => {
    expect((await mocking(config, options)).errors()).toEqual([]);
  });
});

describe("a file beside an a.ts that has other types", () => {
  const mocking = (file: string, more: Record<string, string> = { "a.ts": repo("other") }) =>
    generated(
      { "tsconfig.json": tsconfig({ jsx: "preserve" }), [file]: repo("get"), ...more },
      { [`./${file}`]: { interfaces: ["Repo"] } },
    );

  test("is imported as a.jsx if it is a.tsx", async () => {
    expect((await mocking("a.tsx")).errors()).toEqual([]);
    expect((await mocking("a.tsx", {})).mock("Repo")).toContain('from "../a.js"');
  });

  test("is an error if it is a.d.ts", async () => {
    expect((await mocking("a.d.ts", {})).errors()).toEqual([]);
    expect((await mocking("a.d.ts")).problems).toEqual([
      expect.stringContaining("error: Repo cannot be mocked, since an import of `a.d.ts` leads to `a.ts`"),
    ]);
  });
});

test("`import-extension: none` is an error only where the compiler needs an extension", async () => {
  const mocking = (files: Record<string, string>) =>
    generated({ "a.ts": repo("get"), ...files }, { "./a.ts": { config: { all: true, "import-extension": "none" } } });
  expect((await mocking({})).problems).toEqual([
    expect.stringMatching(/error: MockRepo would not compile: `import-ext/),
  ]);
  expect((await mocking({ "package.json": "{}" })).errors()).toEqual([]);
  expect((await mocking({ "tsconfig.json": tsconfig({ module: "preserve" }) })).errors()).toEqual([]);
});
