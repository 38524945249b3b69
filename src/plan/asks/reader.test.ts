import { expect, test } from "vitest";
import { AskReader } from "./reader.js";

const reader = new AskReader({ names: ["MockMailer", "makeUser"], stems: ["mailer.mock"], folders: ["mocks"] });

test.each([
  "new MockMailer();",
  "let mailer: MockMailer;",
  "type A = typeof MockMailer;",
  "class A extends MockMailer {}",
  "const a = { MockMailer };",
  "const a = { [MockMailer]: 1 };",
  "const { a = MockMailer } = b;",
  "function a(b: MockMailer) {}",
  "a<MockMailer>();",
  "`$" + "{MockMailer}`",
  "export { MockMailer };",
  "{ const MockMailer = 1; } MockMailer;",
  "function a(MockMailer) {} MockMailer;",
  "(class MockMailer {}); MockMailer;",
  "function a() { var MockMailer; } MockMailer;",
  "import { MockMailer as Own } from './own.js'; MockMailer;",
  "export { MockMailer } from './own.js'; MockMailer;",
  "@Injectable() export class A { constructor(@Inject(MockMailer) private a: A) {} }",
  "const a = <A>MockMailer;",
  "import a from './a.json' assert { type: 'json' }; return MockMailer;",
])("%s has a free name", (text) => {
  expect(reader.read("a.ts", text)?.free.map(({ name }) => name)).toEqual(["MockMailer"]);
});

test.each([
  "// MockMailer\n/** @see MockMailer */",
  "'MockMailer'; `MockMailer`; /MockMailer/;",
  "// import { MockMailer } from './mocks/mailer.mock.js';",
  "const a = `import { MockMailer } from './mocks/mailer.mock.js'`;",
  "<a MockMailer='1'>MockMailer</a>;",
  "a.MockMailer; a?.MockMailer; ({ MockMailer: 1, makeUser() {} }); let b: A.MockMailer;",
  "interface A { MockMailer: 1; a(makeUser: 1): void }",
  "class A { #makeUser; MockMailer = 1 } enum B { MockMailer } MockMailer: for (;;) break MockMailer;",
  "new MockMailer(); class MockMailer {}",
  "makeUser(); function makeUser() {}",
  "const { a: [MockMailer = 1], ...makeUser } = b; MockMailer; makeUser;",
  "(MockMailer) => MockMailer; try {} catch (makeUser) { makeUser; }",
  "for (const makeUser of a) makeUser();",
  "{ var makeUser; } makeUser();",
  "type MockMailer = 1; let a: MockMailer;",
  "function a<MockMailer>(b: MockMailer) {} type A<makeUser> = makeUser;",
  "class A { constructor(private makeUser: A) { makeUser(); } }",
  "import MockMailer from 'own'; import * as makeUser from 'own'; MockMailer; makeUser;",
  "const { MockMailer } = require('./own.js'); MockMailer;",
])("%s asks for nothing", (text) => {
  expect(reader.read("a.tsx", text)).toBeNull();
});

test.each([
  ['import type { MockMailer as A } from "./mailer.mock";', "MockMailer"],
  ['export { MockMailer as A } from "./mailer.mock";', "MockMailer"],
  ['import * as a from "./mailer.mock";', undefined],
  ['import "./mailer.mock";', undefined],
  ['export * from "./mailer.mock";', undefined],
  ['test("a", async () => await import(`./mailer.mock`));', undefined],
  ['require("./mailer.mock");', undefined],
  ['jest.requireActual("./mailer.mock");', undefined],
  ['import a = require("./mailer.mock");', undefined],
  ['let a: import("./mailer.mock").MockMailer;', undefined],
])("%s is an import", (text, name) => {
  const imports = reader.read("a.ts", text)?.imports.map((each) => [each.specifier, each.name]);
  expect(imports).toEqual([["./mailer.mock", name]]);
});

test.each([
  ["a.d.ts", "function makeUser(): void;", true],
  ["a.ts", "declare const makeUser: 1;", true],
  ["a.ts", "export {}; declare global { var makeUser: 1 }", true],
  ["a.ts", "(globalThis as any).makeUser = 1;", true],
  ["a.ts", "export {}; declare const makeUser: 1;", false],
  ["a.test.ts", "const makeUser = 1;", false],
])("in %s, whether `%s` declares a global is %s", (path, text, isGlobal) => {
  expect(reader.read(path, text)?.globals ?? []).toEqual(isGlobal ? ["makeUser"] : []);
});

test("a file that does not parse is read by its words", () => {
  expect(reader.read("a.ts", 'import { MockMailer } from "./mocks/mailer.mock.js";\nmakeUser(; "')).toMatchObject({
    isBroken: true,
    imports: [{ specifier: "./mocks/mailer.mock.js" }],
    mentioned: ["MockMailer", "makeUser"],
  });
});

test.each(["a.vue", "a.svelte"])("%s asks from its scripts, and not from its markup", (path) => {
  const text = `<!-- <script>MockMailer</script> -->
<script>import { MockMailer } from "./mocks/mailer.mock.js";</script>
<p title="a > b">It's a < MockMailer</p>
<script lang="ts" generics="T extends Array<string>">
  const user = makeUser();
</script>`;
  expect(reader.read(path, text)).toMatchObject({
    imports: [{ name: "MockMailer", at: { line: 2, column: 18 } }],
    free: [{ name: "makeUser", at: { line: 5, column: 16 } }],
  });
});
