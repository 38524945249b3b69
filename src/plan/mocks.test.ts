import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { VARIABLES } from "../config/expressions/variables.js";
import { planned, ports } from "./testing/planned.js";

const FILES = {
  "src/db/user.port.ts": ports("UserRepo", "Clock"),
  "node_modules/@acme/sdk/package.json": "{}",
  "node_modules/@acme/sdk/index.d.ts": ports("Client"),
};
const withRoot = (settings: string, listing = "[UserRepo]") =>
  `${settings}\npackages:\n  ./src/db:\n    interfaces: ${listing}\n`;

describe("settings", () => {
  test("each level overrides those above, and maps merge deeply", () => {
    const { all, root } = planned(
      `
template-data: { a: { x: 1, y: 1 }, list: [1] }
members: [one]
replace-type: { ./old.js: { Id: { pkg-path: new, type-name: Key } } }
packages:
  ./src/db:
    config: { template-data: { a: { y: 2 }, list: [2] }, runner: jest }
    interfaces:
      Clock:
        config: { members: [two], replace-type: { ./old.js: { Id: { type-name: Other } } } }
        configs:
          - { template: expect, template-data: { b: 3 } }
          - { template: func, mockname: Fake, members: [] }
`,
      FILES,
    );
    expect(all.map((mock) => mock.templateData)).toEqual([{ a: { x: 1, y: 2 }, list: [2], b: 3 }, {}]);
    expect(all.map((mock) => mock.members?.map(({ value }) => value))).toEqual([["two"], undefined]);
    expect(all[0]).toMatchObject({
      runner: "jest",
      templateDataPlaces: { b: { line: 12 } },
      replaceTypes: [{ from: { module: join(root, "old.js"), name: "Id" }, to: { module: "new", name: "Other" } }],
    });
  });

  test("the defaults depend on the key and the template", () => {
    const both = "configs: [{}, { template: interface }]";
    const config = `packages:
      ./src/db: { interfaces: { UserRepo: { ${both} } } }
      "@acme/sdk": { interfaces: { Client: { ${both} } } }
      globalThis: { interfaces: [JSON] }`;
    expect(planned(config, FILES).mocks).toEqual([
      "src/client-api.ts ClientApi",
      "src/db/mocks/user-repo.mock.ts MockUserRepo",
      "src/db/user-repo-api.ts UserRepoApi",
      "src/mocks/@acme/sdk/client.mock.ts MockClient",
      "src/mocks/globalThis/json.mock.ts MockJSON",
    ]);
  });

  test("a type that a barrel passes on from a package is mocked beside the barrel", () => {
    const files = { ...FILES, "src/sdk.ts": 'export type { Client } from "@acme/sdk";' };
    expect(planned("all: true\npackages: { ./src: }", files).mocks).toEqual(["src/mocks/client.mock.ts MockClient"]);
  });

  test("every variable", () => {
    const schema = VARIABLES.map((name) => `${name}={{${name}}}`).join(" ");
    const { all, root } = planned(withRoot(`template-schema: "@x/${schema}"`), FILES);
    const pairs = all[0]?.templateSchema.value.slice(3).split(" ") ?? [];
    expect(Object.fromEntries(pairs.map((pair) => pair.split("=")))).toEqual({
      InterfaceName: "UserRepo",
      InterfaceNameCamel: "UserRepo",
      InterfaceNameLower: "userrepo",
      InterfaceNameLowerCamel: "userRepo",
      InterfaceNameSnake: "user_repo",
      InterfaceNameKebab: "user-repo",
      InterfaceDir: `${root}/src/db`,
      InterfaceDirRelative: "src/db",
      InterfaceFile: `${root}/src/db/user.port.ts`,
      InterfaceFileStem: "user.port",
      SrcPackageName: "db",
      PackageName: "db",
      SrcPackagePath: "src/db",
      PackagePath: "src/db",
      MockName: "MockUserRepo",
      StructName: "MockUserRepo",
      Mock: "Mock",
      ConfigDir: root,
      Template: "expect",
    });
  });

  test("a variable of the environment that a value reads is an input", () => {
    const { mocks, inputs } = planned(withRoot(`dir: '{{getenv "OUT"}}'`), FILES, { env: { OUT: "out" } });
    expect(mocks).toEqual(["out/user-repo.mock.ts MockUserRepo"]);
    expect(inputs.variables).toEqual(["OUT"]);
  });

  test("paths in the file start at the file, and paths in flags at the working directory", () => {
    const config = withRoot("dir: out\ntemplate-data: { boilerplate-file: LICENSE }");
    const { files, all, root } = planned(config, FILES, { cwd: "src", flags: { template: "./own.hbs" } });
    expect(files).toMatchObject([
      { path: `${root}/out/user-repo.mock.ts`, boilerplateFile: { value: `${root}/LICENSE` } },
    ]);
    expect(all[0]?.templateSchema.value).toBe(`${root}/src/own.hbs.schema.json`);
    expect(planned(config, FILES, { cwd: "src", flags: { dir: "out" } }).mocks[0]).toMatch(/^src\/out\//);
  });

  test.each([
    ["file://own.hbs", "ROOT/own.hbs"],
    ["file:///opt/my%20own.hbs", "/opt/my own.hbs"],
    ["src/own.hbs", "ROOT/src/own.hbs"],
    ["styles/own.hbs", "styles/own.hbs"],
  ])("template: %s", (written, resolved) => {
    const { all, root } = planned(withRoot(`template: ${written}`), FILES);
    expect(all[0]?.template.value).toBe(resolved.replace("ROOT", root));
  });

  test("a package on the command line needs no file, and takes everything without names", () => {
    const request = { cwd: "src", package: "db", flags: { template: "func" } };
    expect(planned("not: [yaml", FILES, request).names).toEqual(["MockClock", "MockUserRepo"]);
    expect(planned("", FILES, { ...request, names: ["Clock"] }).names).toEqual(["MockClock"]);
  });
});

describe("runner: auto", () => {
  const runnerWith = (manifest: object, settings = "", nearer = {}) => {
    const files = { ...FILES, "package.json": JSON.stringify(manifest), "src/package.json": JSON.stringify(nearer) };
    const { all, problems } = planned(withRoot(settings, "[UserRepo, Clock]"), files);
    return problems.length > 0 ? problems : all[0]?.runner;
  };
  const both = { devDependencies: { jest: "30", vitest: "4" } };

  test.each([
    [{ ...both, scripts: { test: "cross-env CI=1 jest --ci" } }, "jest"],
    [{ ...both, scripts: { test: "node --experimental-vm-modules node_modules/jest/bin/jest.js" } }, "jest"],
    [{ ...both, scripts: { test: "tsc && node --import tsx --test" } }, "node"],
    [{ ...both, scripts: { test: "npm run test:unit", "test:unit": "vitest" } }, "vitest"],
    [{ scripts: { test: "turbo test" }, devDependencies: { vitest: "4", "jest-extended": "1" } }, "vitest"],
    [{ ...both, scripts: { test: "bun --smol test" } }, "bun"],
    [{ scripts: { test: "bun run test:unit", "test:unit": "vitest" } }, "vitest"],
    [{ devDependencies: { "@types/bun": "1" } }, "bun"],
    [{ ...both, scripts: { test: "nyc ts-mocha 'src/**/*.spec.ts'" } }, "mocha"],
    [{ scripts: { test: "ng test" }, devDependencies: { "jasmine-core": "5" } }, "jasmine"],
    [{ scripts: { test: "deno test -A" } }, "deno"],
    [{ scripts: { test: "jest && mocha e2e" } }, "jest"],
    [{ devDependencies: { vitest: "4", mocha: "11", "@types/bun": "1" } }, "vitest"],
  ])("%j", (manifest, runner) => {
    expect(runnerWith(manifest)).toBe(runner);
  });

  test("the nearest package.json that names one decides", () => {
    expect(runnerWith(both, "", { devDependencies: { jest: "30" } })).toBe("jest");
  });

  test("where no package.json names one, a runner's own config does", () => {
    const runnerBeside = (files: object) => planned(withRoot("", "[Clock]"), { ...FILES, ...files }).all[0]?.runner;
    expect(runnerBeside({ "package.json": "{}", "deno.jsonc": "{}" })).toBe("deno");
    expect(runnerBeside({ "package.json": "{}", "bunfig.toml": "" })).toBe("bun");
    expect(runnerBeside({ "package.json": '{ "devDependencies": { "jest": "30" } }', "deno.json": "{}" })).toBe("jest");
  });

  test("none, or two, is one error where the template needs a runner", () => {
    expect(runnerWith({})).toEqual([expect.stringMatching(/^2:1 error: .*runner cannot be detected/)]);
    expect(runnerWith(both, "template: spy")).toEqual([
      expect.stringContaining("package.json names `vitest` and `jest`"),
    ]);
    for (const template of ["func", "interface", "./own.hbs"])
      expect(runnerWith(both, `template: ${template}`)).toBe("none");
    expect(runnerWith({ devDependencies: { jest: "30" } }, "template: ./own.hbs")).toBe("jest");
  });
});

describe("files", () => {
  test("mocks with one path share the file", () => {
    const { files } = planned(withRoot("filename: all.ts", "[UserRepo, Clock]"), FILES);
    expect(files.map((file) => file.mocks.length)).toEqual([2]);
  });

  test.each([
    ["mockname: my-mock", "[UserRepo, Clock]", /^1:1 .*`my-mock`, which is not an identifier/],
    ["mockname: class", "[Clock]", /^1:1 .*not an identifier/],
    ["filename: mocks_test.go", "[Clock]", /^1:1 .*does not end in \.ts/],
    ["dir: ~/mocks", "[Clock]", /^1:1 .*starts with `~`/],
    ["dir: node_modules/x", "[Clock]", /^1:1 .*inside node_modules/],
    ['dir: "{{InterfaceDir}}"\nfilename: user.port.ts\nforce-file-write: true', "[Clock]", /^2:1 .*is a source file/],
    ["runner: none\ntemplate: spy", "[UserRepo, Clock]", /^2:1 .*`template: spy`.*`none`/],
    ["filename: all.ts\nmockname: One", "[UserRepo, Clock]", /^5:28 .*Two mocks named `One`.*`UserRepo`.*`Clock`/],
    ["", "{ Clock: { configs: [{}, { template: func }] } }", /^4:42 .*Two mocks named `MockClock`/],
    ["", "{ Clock: { configs: [{ filename: a.ts }, { filename: A.ts }] } }", /^4:\d+ .*differ only in case/],
    [
      "filename: all.ts",
      "{ UserRepo: , Clock: { config: { formatter: biome } } }",
      /^4:50 .*`formatter` applies to a whole file/,
    ],
    [
      "filename: all.ts",
      "{ UserRepo: , Clock: { config: { runner: jest } } }",
      /^4:50 .*`runner` applies to a whole file/,
    ],
    ["replace-type: { a: { B: { pkg-path: c } } }", "[Clock]", /^1:22 .*no `type-name`/],
    ["", "{ Clock: { configs: [{ mockName: A }, {}] } }", /^4:40 .*Unknown key `mockName`/],
  ])("%j with %s is one error", (settings, listing, problem) => {
    expect(planned(withRoot(settings, listing), FILES).problems).toEqual([expect.stringMatching(problem)]);
  });
});
