// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are code
import fc from "fast-check";
import { expect, test } from "vitest";
import { parse } from "../../shared/syntax-tree.js";
import { unusedAmong, unusedIn } from "./uses.js";

function uses(code: string, hasJsx = false) {
  const program = parse(code, hasJsx);
  expect(program).toBeDefined();
  return unusedAmong(["User"], program!).length === 0;
}

test.each([
  "let a: User;",
  "type A = User.Id;",
  "type A = Map<string, User>;",
  "type A = (a: Map<A, User, B>) => void;",
  "type A = [string, User];",
  "type A = [...User];",
  "type A = (User)[];",
  "type A = B extends C ? User : never;",
  "type A = B extends C\n  ? keyof User\n  : never;",
  "type A = B extends C ?\n  User : never;",
  "type A = ([User] extends [B] ? 1 : 2);",
  "type A = [B?, User?];",
  "type A = `id-${User}`;",
  "type A = `${{ a: 1 }['a']}-${`${User}`}`;",
  'type A = "//" | User;',
  "type A = '\\'' | User;",
  "interface A { [User](): void }",
  "interface A { [User.key]: string }",
  "interface A { find(User: User): void }",
  "interface A { is(value: unknown): value is User }",
  "class A implements B, User {}",
  "const quote = /[\"']/; let a: User;",
  "const half = a / 2; let a: User; const b = c / 2;",
  "make<User>(1);",
  "if (a) /'/.test(b as User);",
  "{}\n/`/.test(b as User);",
  "const a = b++ / (c as User) / 2;",
  "const a = b! / (c as User) / 2;",
  "const a = `${/}'/.source}` as User;",
  "/* it's */ let a: User; // it's",
  "const a = <User>b;",
  "(User: string) => a as User;",
  "class A { constructor(@Inject(User) User: string) {} }",
  "class A { [User](User: string) {} }",
  "export type { User as Other };",
  "let a: typeof User;",
])("%j uses the type", (code) => expect(uses(code)).toBe(true));

test.each([
  "// User",
  "/** {@link User} */",
  'type A = "User" | `User ${string} User`;',
  "type A = Users | _User | User$ | éUser;",
  "type A = model.User;",
  "a?.User;",
  "interface A { User: string }",
  "interface A { readonly User?: string }",
  "interface A { a: string\n  User: string }",
  "interface A { User(): void }",
  "interface A { User?<T extends () => void>(a: T): void }",
  "type A = (User: string) => void;",
  "type A = (a: 1, ...User: string[]) => void;",
  "type A = [User?: string];",
  "type A = [new: 1, function?: 2, User?: 3];",
  "type A = (User: unknown) => User is string;",
  "type A = (User: unknown) => asserts User;",
  "class A { #User = 1; find(User: string) { return this.inner.find(1, User); } }",
  "(User: string[]) => calls.push([a, ...User]);",
  "class A { constructor(private User = 1) { f(User); } }",
  "type A = (User: string) => typeof User;",
  'type A = import("a").User;',
  "if (a) /User/.test(b);",
  "const a = (User, b) => 1;",
  "const pattern = /User/;",
])("%j does not", (code) => expect(uses(code)).toBe(false));

test.each([
  "User(1);",
  "call(User);",
  "a = { key: User };",
  "a = { User };",
  "a ? User(1) : 2;",
  "a = { [User]: {} };",
])("%j uses the value", (code) => expect(uses(code)).toBe(true));

test.each([
  "[<p>it's here</p>, (a: User) => <p>it's sent</p>];",
  '[<p>5" wide</p>, a as User];',
  "[<p>a ` b</p>, a as User];",
  "[<p>https://example.com</p>, a as User];",
  "[<p>src/*</p>, a as User];",
  '[<p title="a\\" />, a as User];',
  "const f = <T,>(a: T) => <p>it's {a as User}</p>;",
  "const f = <T extends User>(a: T) => a;",
  "type F = <T>(a: T) => User;",
  "<List<User> items={a} />;",
  "<User />;",
  "<User.Name />;",
])("with JSX, %j uses it", (code) => expect(uses(code, true)).toBe(true));

test.each(["<p>User</p>;", '<p User="User" />;', "<a.User />;", "<p>{/* User */}</p>;"])(
  "with JSX, %j does not",
  (code) => expect(uses(code, true)).toBe(false),
);

test("leaving lines unparsed changes no answer", () => {
  const pieces = [
    ...["let a: User;", "let b: string;", "use(User);", "let c: model.User;", 'const d = "User";', "// User;"],
    ...["/*\nlet e: User;\n*/", "const f = `\nlet g: User;\n`;", "const h = (User) =>\n  1;", "type I =\n  User;"],
    ...[
      "const j = (User) => {\n  use(User);\n};",
      "if (k) { use();\n}",
      "interface L {\n  User: 1;\n  m(User: 1): void;\n}",
    ],
    ...[
      "interface N {\n  a: 1;\n  b: Order;\n}",
      "const o = <p>\nuse(User);\n</p>;",
      "run(() => {\n  use(Order);\n});",
    ],
  ];
  const program = fc.array(fc.constantFrom(...pieces), { maxLength: 6 }).map((each) => each.join("\n"));
  const names = ["User", "Order"];
  fc.assert(
    fc.property(program, (code) => {
      expect(unusedIn(names, code, true)).toEqual(unusedAmong(names, parse(code, true)!));
    }),
    { seed: 25, numRuns: 500 },
  );
});
