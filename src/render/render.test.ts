import { describe, expect, test, vi } from "vitest";
import type { DescribedFile } from "../model/described.js";
import type { MockModel } from "../model/template-model.js";
import { readHeader } from "../shared/header.js";
import { Reader } from "../shared/reader.js";
import { folderWith } from "../testing/folder.js";
import { directivesFor } from "./code/directives.js";
import { render } from "./render.js";
import { described, member, mock, rendered, signature } from "./testing/described.js";

const repo = (changes?: Partial<MockModel>) =>
  mock("Repo", [member("find", [signature({ id: "string" }, "User")])], changes);

/** Renders `Repo` with this template. `body` is all that follows the header. */
async function renderWith(template: string, model = repo(), changes: Partial<DescribedFile> = {}) {
  const dir = folderWith({ "my.hbs": template });
  const file = { ...described(dir, [[model, { template: { value: `${dir}/my.hbs` } }]]), ...changes };
  const { files, problems, inputs } = await rendered([file], { dir });
  return { dir, problems, inputs, body: files[0]?.text.replace(/^.*?\n\n/s, "").trimEnd() };
}

describe("a file", () => {
  test.each([
    ["page.tsx", "[<p>it's here</p>, (a: User) => <p>Repo's gone</p>];"],
    ["cast.ts", "const a = <User>b; // Repo"],
  ])("named %s is parsed as the compiler will parse it", async (name, code) => {
    const dir = folderWith({ "my.hbs": code });
    const file = described(dir, [[repo(), { template: { value: `${dir}/my.hbs` } }]], { path: `${dir}/mocks/${name}` });
    expect((await rendered([file], { dir })).files[0]?.text).toContain('import type { User } from "../ports.js";');
  });

  test.each(["let a: User = ;", "a b { User: 1 }"])(
    "that does not parse, as %j, keeps the imports that it mentions",
    async (code) => {
      expect((await renderWith(code)).body).toBe(`import type { User } from "../ports.js";\n\n${code}`);
    },
  );

  test("has only the imports and helper types that its body needs", async () => {
    const helperTypes = [
      { name: "Outer", declaration: "type Outer = Inner[];" },
      { name: "Inner", declaration: "type Inner = User;" },
      { name: "Idle", declaration: "type Idle = Repo;" },
    ];
    const { body } = await renderWith('export type A = { Repo: Outer | "Idle" };', repo(), { helperTypes });
    expect(body).toBe(
      'import type { User } from "../ports.js";\n\nexport type A = { Repo: Outer | "Idle" };\n\ntype Outer = Inner[];\n\ntype Inner = User;',
    );
  });

  test("renders each template and runner in turn, in one scope", async () => {
    const func = { template: { value: "func" } };
    const file = described("/app", [
      [mock("A", []), { runner: "vitest" }],
      [mock("B", []), { runner: "jest" }],
      [mock("C", []), { ...func, runner: "jest" }],
      [mock("D", []), func],
    ]);
    const text = (await rendered([file], { dir: "/app" })).files[0]?.text;
    expect(text).toMatch(/import \{ defineMock as defineMock_, .* from "mocker-ts\/jest"/);
    expect(text).toContain("=> MockA = defineMock<");
    expect(text).toContain("=> MockB = defineMock_<");
    expect(text?.match(/function defineFuncMock/g)).toHaveLength(1);
  });

  test("names the members that lost their type parameters", async () => {
    const lost = member("send", [{ ...signature({}, "void"), lostTypeParameters: true }]);
    const { files } = await rendered([described("/app", [[mock("A", [lost, member("size", [])])]])], { dir: "/app" });
    expect(files[0]?.mocks).toEqual([{ name: "MockA", lostTypeParameters: ["send"] }]);
  });

  test.each([
    ["/* Copyright {{Acme}} */\r\n", "/* Copyright {{Acme}} */"],
    ["\uFEFFMIT License\r\n\r\nconfig: x\r\n", "// MIT License\n//\n// config: x"],
    ['import "reflect-metadata";', 'import "reflect-metadata";'],
    ["// Copyright\nAll rights reserved.\n", "// Copyright\n// All rights reserved."],
    ["/* Acme */ All rights\n\nreserved;", "/* Acme */ // All rights\n//\n// reserved;"],
    ["/* Never closed\n * at all", "// /* Never closed\n//  * at all"],
    ["/* A */\n\n/* Never closed", "/* A */\n\n// /* Never closed"],
    [
      '"use client";\nexport of this (software) is restricted',
      '"use client";\n// export of this (software) is restricted',
    ],
    ...["Proprietary", "Copyright: Acme", "Acme (2024)", '"As is"'].map((text) => [
      `// A\n${text}`,
      `// A\n// ${text}`,
    ]),
    ['import a /* b */ from "a";\nMIT License', 'import a /* b */ from "a";\n// MIT License'],
    ["import duties apply {see below}", "// import duties apply {see below}"],
    ...[
      '// A\nimport {\n  a,\n} from "a";\n// B',
      "/* A */\nexport const VERSION = {\n  major: 1,\n};",
      'import { vi } from "vitest";\nvi.mock("a");',
      "// A\ndeclare global {\n  var a: 1;\n}",
      "// A\nexport {};",
      '// A\nvi.mock("a")\nsetUp()',
      "// A\nconst a = ;",
      '// A\nimport { "a-b" as é /* ; */ } from "a"',
      "// A\n(globalThis as any).a = 1;",
    ].map((code) => [code, code]),
  ])("has the boilerplate %j below its header", async (boilerplate, code) => {
    const dir = folderWith({ "top.txt": boilerplate });
    const file = described(dir, [[repo()]], { boilerplateFile: { value: `${dir}/top.txt` } });
    const { files, inputs } = await rendered([file], { dir, path: `${dir}/.mockery.yaml` });
    const header = [
      "// config: ../.mockery.yaml",
      "// file: mocks/out.ts",
      ...directivesFor(file.plan, new Reader()),
    ].join("\n");
    expect(files[0]?.text).toContain(`${header}\n\n${code}\n\nimport {`);
    expect(readHeader(files[0]?.text ?? "", file.plan.path)).toMatchObject({ config: `${dir}/.mockery.yaml` });
    expect(inputs.files).toContain(`${dir}/top.txt`);
  });
});

describe("a licence or a template that is not UTF-8", () => {
  async function renderBytes(name: "NOTICE" | "my.hbs", bytes: Buffer) {
    const dir = folderWith({ [name]: bytes });
    const value = `${dir}/${name}`;
    const file =
      name === "NOTICE"
        ? described(dir, [[repo()]], { boilerplateFile: { value } })
        : described(dir, [[repo(), { template: { value } }]]);
    const { files, problems } = await render([file], { dir }, new Reader());
    return { text: files[0]?.text, problems };
  }

  describe.each(["NOTICE", "my.hbs"] as const)("%s", (name) => {
    test.each([
      ["UTF-16LE", Buffer.from("\uFEFF// © \uFFFD\r\n", "utf16le")],
      ["UTF-16BE", Buffer.from("\uFEFF// © \uFFFD\r\n", "utf16le").swap16()],
      ["UTF-8 with two byte-order marks", Buffer.from("\uFEFF\uFEFF// © \uFFFD\r")],
    ])("may be %s, and hold a real replacement character", async (_, bytes) => {
      expect(await renderBytes(name, bytes)).toEqual({
        text: expect.stringContaining("\n// © \uFFFD\n"),
        problems: [],
      });
    });

    test.each([
      ["Windows-1252", Buffer.from("// A\r\n// \xA9 Soci\xE9t\xE9", "latin1"), 2, 4, "not valid UTF-8"],
      ["UTF-16 that is cut short", Buffer.from("\uFEFF// A", "utf16le").subarray(0, -1), 1, 4, "or UTF-16"],
      ["UTF-16 with no byte-order mark", Buffer.from("// A", "utf16le"), 1, 2, "UTF-16 with no byte-order mark"],
      ["no text", Buffer.from("PK\x03\x04\0\0"), 1, 5, "not text"],
    ])("is refused if it is %s", async (_, bytes, line, column, cause) => {
      expect((await renderBytes(name, bytes)).problems).toMatchObject([
        { severity: "error", place: { line, column }, message: expect.stringContaining(cause) },
      ]);
    });
  });

  test("a template's comments may be in any code page, since they reach no output", async () => {
    const comments = "{{! \xA9 }}\n{{#each mocks}} {{!-- a\n\xE9 --}}{{/each}}\n";
    expect((await renderBytes("my.hbs", Buffer.from(`${comments}// a`, "latin1"))).problems).toEqual([]);
    const { problems } = await renderBytes("my.hbs", Buffer.from(`${comments}// \xE9`, "latin1"));
    expect(problems).toMatchObject([{ place: { line: 4, column: 4 } }]);
  });
});

describe("helpers", () => {
  test("an import gets a free name, the same each time, and a value covers its type", async () => {
    const { body } = await renderWith(
      'let a: {{importType "lib" "User"}} = new {{import "lib" "User"}}({{import "lib" "id"}}, {{import "./kit.js" "default" as="kit"}});',
    );
    expect(body).toBe(
      'import { id as id_, User as User_ } from "lib";\nimport kit from "../kit.js";\n\nlet a: User_ = new User_(id_, kit);',
    );
  });

  test("a declared name hides no global, and a hidden global goes through globalThis", async () => {
    const template = '// {{declare "Map"}} {{global "Set"}} {{declare "Set"}} {{declare "Map"}} {{global "User"}}';
    const { body } = await renderWith(`${template} {{declare "Box"}} {{global "Box"}}`, repo(), {
      globalNames: ["Map"],
    });
    expect(body).toBe("// Map_ Set Set_ Map_ globalThis.User Box globalThis.Box");
  });

  test("a definition is written once, if used, and its locals keep no import", async () => {
    const definitions =
      '{{#define "a"}}function a<User>(b: User) {}{{/define}}{{#define "idle"}}const idle = 1;{{/define}}';
    const { body } = await renderWith(`${definitions}${definitions}{{declare "a"}}(1);`);
    expect(body).toBe("a(1);\n\nfunction a<User>(b: User) {}");
  });

  test("a type parameter that nothing uses is marked", async () => {
    const typeParameters = [
      { name: "K", constraint: null, default: null },
      { name: "V", constraint: "K[]", default: null },
      { name: "E", constraint: null, default: null },
    ];
    const model = repo({ typeParameters, typeParameterList: "<K, V extends K[], E>" });
    const { body } = await renderWith("{{#each mocks}}type A{{#generic}} = { V: E };{{/generic}}{{/each}}", model);
    expect(body).toBe("type A<K, _V extends K[], E> = { V: E };");
  });

  test.each([
    ["interface A", " { T: 1; a(T: U): void }", "<_T, U>"],
    ["class A", " implements B<U> { a() { if (b) /T'/.test(c); } }", "<_T, U>"],
    ["function a", "(b: U): void { return; }", "<_T, U>"],
    ["type A = ", "(T: 1) => T", "<T, _U>"],
    ["const a = ", "() => { f<T>(b) }", "<T, _U>"],
    ["interface A", " {}", "<_T, _U>"],
    ["function a", "(b: U", "<T, U>"],
  ])("the type parameters of %s%s are %s", async (before, block, list) => {
    const typeParameters = ["T", "U"].map((name) => ({ name, constraint: null, default: null }));
    const template = `{{#each mocks}}${before}{{#generic}}${block} {{/generic}}{{/each}}`;
    const { body } = await renderWith(template, repo({ typeParameters, typeParameterList: "<T, U>" }));
    expect(body).toBe(before + list + block);
  });

  test("a type parameter is marked where it is declared, and not in a string or after `const`", async () => {
    const typeParameters = ["K", "t"].map((name) => ({ name, constraint: null, default: null }));
    const model = repo({ typeParameters, typeParameterList: '<K extends "<, t>", const t>' });
    const { body } = await renderWith("{{#each mocks}}class A{{#generic}} { a?: K } {{/generic}}{{/each}}", model);
    expect(body).toBe('class A<K extends "<, t>", const _t> { a?: K }');
  });

  test("a doc comment stays a comment that says nothing to the compiler", async () => {
    const doc = ["a */ b\u2028c", "@internal", "@ts-ignore"];
    const { body } = await renderWith("{{#each mocks}}{{docComment doc}}{{/each}}", repo({ doc }));
    expect(body).toBe("/**\n * a *\\/ b\n * c\n * &#64;internal\n * &#64;ts-ignore\n */");
  });

  test("the settings' functions work, and a variable that one reads is an input", async () => {
    vi.stubEnv("MOCKER_TEAM", "Pay Ments");
    const { body, inputs } = await renderWith('// {{kebabcase (getenv "MOCKER_TEAM")}} {{replace "a" "<" 1 "aa"}}');
    expect(body).toBe("// pay-ments <a");
    expect(inputs.variables).toEqual(["MOCKER_TEAM"]);
  });

  test("a variable comes from the run's environment, not the process's", async () => {
    vi.stubEnv("MOCKER_TEAM", "process");
    const dir = folderWith({ "my.hbs": '// {{getenv "MOCKER_TEAM"}} {{expandEnv "$MOCKER_TEAM"}}' });
    const file = described(dir, [[repo(), { template: { value: `${dir}/my.hbs` } }]]);
    expect((await rendered([file], { dir }, { MOCKER_TEAM: "run" })).files[0]?.text).toContain("// run run");
  });

  test("template-data may be tested for a key that it lacks", async () => {
    const template = "// {{#if templateData.a.b}}1{{/if}}{{#with templateData}}{{or c 2}}{{/with}}";
    expect((await renderWith(template)).body).toBe("// 2");
  });
});

describe("a problem", () => {
  test.each([
    ["{{mokcs}}", "Unknown variable `mokcs`", "Did you mean `mocks`?", 3],
    ["{{#if mokcs}}{{/if}}", "Unknown variable `mokcs`", "Did you mean `mocks`?", 7],
    ["{{#each mocks as |m|}}{{upper m.nme}}{{/each}}", "Unknown variable `nme`", "Did you mean `name`?", 31],
    ["{{#each mocks}}{{#if @frist}}{{/if}}{{/each}}", "Unknown variable `frist`", "Did you mean `first`?", 22],
    ["{{#mokcs}}{{/mokcs}}", "Unknown variable `mokcs`", "Did you mean `mocks`?", 4],
    ["{{constructor}}", "Unknown variable `constructor`", "Use one of: mocks, runner", 3],
    ["{{templateData.team}}", "The variable `team` is not set", "{{#if}}", 3],
    ["{{#if false}}{{uper runner}}{{/if}}", "Unknown helper `uper`", "Did you mean `upper`?", 14],
    ["{{log runner}}", "Unknown helper `log`", "", 1],
    ["{{upper}}", "Wrong use of `upper`: it got 0 arguments", "{{upper subject}}", 1],
    ["{{upper mocks}}", "it needs text, and got a list", "{{upper subject}}", 1],
    ['{{declare "a-b"}}', '"a-b" is not an identifier', "", 1],
    ["{{#if}}{{/if}}", "#if requires exactly one argument", "", 1],
    ["{{> nowhere}}", "The partial nowhere could not be found", "", 1],
    [" {{> memberTable params=true}}", "Unknown variable `members`", "", 2],
    ['{{fail "No" "Yes"}}', "No", "Yes", 1],
    ["{{#each mocks}}{{/if}}", "each doesn't match if", "", 4],
    ["{{#each mocks}}", "ends inside a block", "Close it.", 1],
    ["{{a b=}}", "does not parse", "\\{{", 1],
  ])("in %s has its place", async (line, message, fix, column) => {
    const { problems, dir } = await renderWith(`// first\n${line}`);
    expect(problems).toMatchObject([{ severity: "error", place: { file: `${dir}/my.hbs`, line: 2, column } }]);
    expect(problems[0]?.message).toContain(message);
    expect(problems[0]?.fix ?? "").toContain(fix);
  });

  test("is reported once, beside all others", async () => {
    const dir = folderWith({});
    const place = { file: `${dir}/.mockery.yaml`, line: 1, column: 11 };
    const missing = described(dir, [[repo(), { template: { value: `${dir}/gone.hbs`, place } }]]);
    const spy = described(dir, [[repo(), { template: { value: "spy" } }]], {
      boilerplateFile: { value: `${dir}/gone.txt`, place },
      formatter: { value: "biome", place },
    });
    const { problems, inputs } = await rendered([missing, missing, spy], { dir });
    expect(problems.map(({ message, place }) => [message, place?.line])).toEqual([
      [`The template ${dir}/gone.hbs was not found`, 1],
      ["The spy template needs a runner", 4],
      [`The boilerplate file ${dir}/gone.txt does not exist`, 1],
      ["The formatter biome is not installed in this project", 1],
    ]);
    expect(inputs.files).toContain(`${dir}/gone.hbs`);
  });
});
