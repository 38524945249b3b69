import { describe, expect, test } from "vitest";
import { generated, installed } from "../testing/generated.js";

/** A project whose own TypeScript has this version. With `isListed` false, some other package brought it. */
function project(version: string | undefined, options: object, isListed = true): Record<string, string> {
  const compilerOptions = { module: "nodenext", lib: ["es2022"], ...options };
  return {
    "package.json": JSON.stringify({ type: "module", devDependencies: isListed ? { typescript: version } : {} }),
    "tsconfig.json": JSON.stringify({ compilerOptions }),
    ...(version && { "node_modules/typescript/package.json": JSON.stringify({ version }) }),
  };
}

/** What the mock of a class says that `get() { return ... }` gives. */
async function resultOf(expression: string, files: Record<string, string>): Promise<string | undefined> {
  const source = `export class Cache { get(key: string) { return ${expression}; } }`;
  const { mock } = await generated(
    { "a.ts": source, ...files },
    { "./a.ts": { config: { template: "interface" }, interfaces: ["Cache"] } },
  );
  return /get\(key: string\): (.*);/.exec(mock("Cache"))?.[1];
}

test.each<[string | undefined, object, boolean]>([
  ["5.9.3", {}, false],
  ["6.0.3", {}, true],
  ["6.0.3", { baseUrl: "." }, true],
  ["6.0.3", { target: "es5" }, true],
  ["6.0.3", { module: "commonjs", moduleResolution: "node10" }, true],
  ["6.0.3", { module: "amd" }, true],
  ["6.0.3", { baseUrl: ".", strict: false }, false],
  ["7.1.2", {}, true],
  ["7.1.2", { baseUrl: "." }, false],
  [undefined, { baseUrl: "." }, false],
  [undefined, { baseUrl: ".", ignoreDeprecations: "6.0" }, true],
])("under TypeScript %s with %j, whether the types are strict is %s", async (version, options, isStrict) => {
  expect(await resultOf("key ? key : null", project(version, options))).toBe(isStrict ? "string | null" : "string");
});

test.each<[string, object, boolean, string]>([
  ["5.9.3", {}, true, "string"],
  ["6.0.3", {}, true, "number"],
  ["6.0.3", { types: ["timers"] }, true, "string"],
  ["7.1.2", {}, true, "number"],
  ["7.1.2", {}, false, "string"],
])("under TypeScript %s with %j, listed: %s, a global of @types gives %s", async (version, options, isListed, type) => {
  const files = {
    ...project(version, options, isListed),
    ...installed("@types/timers", "declare var timer: string;", {}, { type: "commonjs" }),
  };
  expect(await resultOf("null as unknown as typeof globalThis extends { timer: infer T } ? T : number", files)).toBe(
    type,
  );
});

describe("a package that replaces a part of the standard library", () => {
  const replacement = installed(
    "@typescript/lib-es2022",
    '/// <reference lib="es2021" />\n/// <reference lib="es2022.object" />',
    {
      "object.d.ts": "interface ObjectConstructor { hasOwn(): number }\ninterface Box<T> { open(): T }",
    },
    { type: "commonjs" },
  );
  const hasOwn = "null as unknown as ReturnType<typeof Object.hasOwn>";

  test.each<[string, object, string]>([
    ["5.9.3", {}, "number"],
    ["5.9.3", { libReplacement: false }, "boolean"],
    ["6.0.3", {}, "boolean"],
    ["6.0.3", { libReplacement: true }, "number"],
  ])("under TypeScript %s with %j gives %s, wherever mocker was started", async (version, options, type) => {
    expect(await resultOf(hasOwn, { ...project(version, options), ...replacement })).toBe(type);
  });

  test("is a part of that library, in a trial too", async () => {
    const source = "export interface Parcel<T> extends Box<T> { send(): void }";
    const { mock } = await generated({ ...project("5.9.3", {}), ...replacement, "a.ts": source });
    expect(mock("Parcel")).toContain('MemberOf<Parcel<T>, "open">');
  });
});

test.each([
  [true, "error"],
  [false, "warning"],
])("a TypeScript that is too old, listed: %s, is a(n) %s", async (isListed, severity) => {
  const files = { ...project("4.6.4", {}, isListed), "a.ts": "export interface A { run(): void }" };
  expect((await generated(files)).problems).toEqual([
    expect.stringContaining(`${severity}: The project has TypeScript`),
  ]);
});
