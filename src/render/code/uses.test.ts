// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are code
import { expect, test } from "vitest";
import { findUses } from "./uses.js";

const uses = (code: string, isTypeOnly = true) => findUses(code, new Map([["User", { isTypeOnly }]])).has("User");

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
  "type A = (User: unknown) => User is string;",
  "type A = (User: unknown) => asserts User;",
  "class A { #User = 1; find(User: string) { return this.inner.find(1, User); } }",
  "calls.push([a, ...User]);",
  "const a = (User, b) => 1;",
  "const pattern = /User/;",
])("%j does not", (code) => expect(uses(code)).toBe(false));

test.each(["User(1);", "call(User);", "a = { key: User };", "a ? User(1) : 2;", "{ [User]: {} }"])(
  "%j uses the value",
  (code) => expect(uses(code, false)).toBe(true),
);
