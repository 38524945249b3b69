import { expect, test } from "vitest";
import { toPattern } from "./pattern.js";

test.each([
  ["\\AI[[:upper:]]\\pL+\\z", "IRépo", "Item"],
  ["^[[:^alpha:][:xdigit:]]+$", "a_1", "g"],
  ["^[^[:lower:]]", "Repo", "repo"],
  ["\\p{Greek}", "Mockλ", "Mock"],
  ["^\\p{^Greek}\\PL$", "a1", "ab"],
  ["^\\Q$a.b\\E+$", "$a.bb", "$axb"],
  ["(?i)^repo", "Repository", "ARepo"],
  ["^User(?i)repo", "UserREPO", "userRepo"],
  ["^(?i:a)b(?i)c(?-i)d", "AbCd", "AbCD"],
  ["(?U)^(?P<name>a+)$", "aa", "b"],
  ["^\\x{3bb}\\101$", "λA", "x"],
  ["^[]a]$", "]", "b"],
  ["^(a+)+$", "aaa", `${"a".repeat(100)}b`],
  // Only JavaScript has these.
  ["^(?!Base).*Repo$", "UserRepo", "BaseRepo"],
  ["(?i)(?<=^i)repo", "IRepo", "Repo"],
  ["(.)\\1", "Pool", "Repo"],
  ["^\\u0041\\\\A", "A\\A", "AA"],
  ["\\p{Script=Greek}", "λ", "l"],
])("%s", (source, match, other) => {
  expect([match, other].map((text) => toPattern(source).test(text))).toEqual([true, false]);
});

test.each([
  ["*Repo", "nothing to repeat"],
  ["\\A(?!Base)", /Go's syntax cannot take `\(\?!`.*JavaScript's has no `\\A`/],
  ["[[:uper:]]", "`[:uper:]`"],
  ["Repo\\Z", "`\\Z`"],
  ["\\p{Klingon}", "invalid property name"],
])("%s is an error", (source, message) => {
  expect(() => toPattern(source)).toThrow(message);
});

test("a pattern that lists thousands of names is read as JavaScript's", () => {
  const source = Array.from({ length: 2000 }, (_, index) => `^Port${index}$`).join("|");
  expect(["Port1999", "Port2000"].map((name) => toPattern(source).test(name))).toEqual([true, false]);
  expect(() => toPattern(`${source}|\\AI`)).toThrow("more than 10000 characters");
});

test("a pattern too large for JavaScript is blamed", () => {
  expect(() => toPattern("a".repeat(200_000)).test("a".repeat(200_000))).toThrow("This pattern is too large");
});

test("a JavaScript pattern that would never finish is stopped, and blamed", () => {
  const place = { file: "/.mockery.yaml", line: 2, column: 1 };
  const pattern = toPattern("^(?=(a+)+$)", place);
  expect(() => pattern.test(`${"a".repeat(100)}b`)).toThrow(expect.objectContaining({ place }));
});
