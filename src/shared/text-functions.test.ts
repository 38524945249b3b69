import { expect, test } from "vitest";
import { environmentFunctions, TEXT_FUNCTIONS } from "./text-functions.js";

const functions = { ...TEXT_FUNCTIONS, ...environmentFunctions((name) => ({ HOME: "/home/ada" })[name]) };

const cases: [keyof typeof functions, unknown[], unknown][] = [
  ["contains", ["ser", "User"], true],
  ["hasPrefix", ["ser", "User"], false],
  ["hasSuffix", ["ser", "User"], true],
  ["join", ["-", ["a", "b"]], "a-b"],
  ["replace", ["a", "$&", 2, "banana"], "b$&n$&na"],
  ["replace", ["a", "o", -1, "banana"], "bonono"],
  ["replaceAll", [".", "/", "a.b.c"], "a/b/c"],
  ["split", ["/", "a/b"], ["a", "b"]],
  ["splitAfter", ["/", "a/b/"], ["a/", "b/", ""]],
  ["splitAfterN", [",", 2, "a,b,c"], ["a,", "b,c"]],
  ["splitAfterN", [",", 0, "a,b,c"], []],
  ["trim", ["_$", "$_a_b_"], "a_b"],
  ["trimLeft", ["ab", "bac"], "c"],
  ["trimRight", ["ab", "abab"], ""],
  ["trimPrefix", ["I", "IIRepo"], "IRepo"],
  ["trimSuffix", ["", "Repo"], "Repo"],
  ["trimSuffix", ["Port", "MailPort"], "Mail"],
  ["trimSpace", [" a\n"], "a"],
  ["lower", ["ÉA"], "éa"],
  ["upper", ["éa"], "ÉA"],
  ["camelcase", ["HTTPClient"], "httpClient"],
  ["pascalcase", ["user-repo"], "UserRepo"],
  ["snakecase", ["S3Client"], "s3_client"],
  ["kebabcase", ["XMLHttpRequest"], "xml-http-request"],
  ["kebabcase", ["ÜberDienst"], "über-dienst"],
  ["kebabcase", ["$"], "$"],
  ["firstLower", ["URL"], "uRL"],
  ["firstUpper", ["url"], "Url"],
  ["matchString", ["(?i)^repo", "Repository"], true],
  ["quoteMeta", ["a.b$"], "a\\.b\\$"],
  ["base", ["a/b/"], "b"],
  ["clean", ["a/./b/../c/"], "a/c"],
  ["dir", ["a/b/c.ts"], "a/b"],
  ["dir", ["c.ts"], "."],
  ["expandEnv", [`$HOME/\${HOME}/$NONE`], "/home/ada//home/ada/"],
  ["getenv", ["NONE"], ""],
];

test.each(cases)("%s %j", (name, args, result) => {
  expect((functions[name] as (...args: unknown[]) => unknown)(...args)).toEqual(result);
  expect(functions[name]).toHaveLength(args.length);
});
