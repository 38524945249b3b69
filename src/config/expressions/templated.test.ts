import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { TemplatedValueError } from "./error.js";
import { FUNCTIONS } from "./functions.js";
import { templated } from "./templated.js";
import { MAX_SIZE } from "./values.js";

const values: Record<string, string> = {
  InterfaceName: "IUserRepo",
  InterfaceDir: "/a&b/{{Mock}}",
  SrcPackagePath: "src/db",
  SrcPackageName: "db",
};
const env: Record<string, string> = { ONE: "1", FAKES: "Clock IUserRepo", LONG: "x".repeat(50_000) };
const expand = (text: string) =>
  templated(text).expand({
    variable: (name) => values[name] ?? "",
    outside: { getenv: (name) => new Map(Object.entries(env)).get(name), readFile: (path) => `${path}\n` },
  });
const gives = (text: string, result: string) => expect(expand(text)).toBe(result);

test.each([
  ["Mock{{InterfaceName}}", "MockIUserRepo"],
  ["{{.InterfaceName}}", "IUserRepo"],
  ["{{{ InterfaceName }}}", "IUserRepo"],
  ['{{ .InterfaceName | trimPrefix "I" | lower }}', "userrepo"],
  ["{{kebabcase (trimPrefix 'I' InterfaceName)}}", "user-repo"],
  ['{{ replace "e" `}}` 1 (.InterfaceName | upper | lower) }}', "ius}}rrepo"],
  ['{{readFile "a" | trimSpace}}{{readFile ""}}', "a"],
  ['{{join "_" (split "/" SrcPackagePath)}}', "src_db"],
  ["{{InterfaceDir}}/mocks", "/a&b/{{Mock}}/mocks"],
  ["mocks\\{{InterfaceName}}", "mocks/IUserRepo"],
  ['{{"{{"}}x}}', "{{x}}"],
  ["a {{- .InterfaceName -}} b {{~InterfaceName}}{{! note }}", "aIUserRepobIUserRepo"],
  ['{{#if (hasPrefix "I" InterfaceName)}}{{InterfaceDir}}{{else}}no{{/if}}', "/a&b/{{Mock}}"],
  ['{{#unless (contains "Repo" InterfaceName)}}a{{else if Mock}}b{{else}}c{{/unless}}', "c"],
  ['{{ if .InterfaceName | hasSuffix "Repo" }}repos{{ else }}other{{ end }}', "repos"],
  ['{{#each (split "/" SrcPackagePath)}}{{@index}}{{firstUpper this}}{{/each}}', "0Src1Db"],
])("%s", (text, result) => {
  expect(expand(text)).toBe(result);
});

describe("Handlebars' syntax", () => {
  test.each([
    [
      "{{#each (split '/' SrcPackagePath)}}{{this}}{{#unless @last}}{{../InterfaceName}}{{/unless}}{{/each}}",
      "srcIUserRepodb",
    ],
    ["{{#each InterfaceName}}a{{else}}b{{/each}}", "b"],
    ["{{#with (lower InterfaceName)}}{{.}}{{InterfaceName}}{{/with}}", "iuserrepoIUserRepo"],
    ["{{#with 0}}a{{/with}}{{with 0}}b{{end}}", "a"],
    ["{{if Mock}}a{{else}}b{{/if}}", "b"],
    ["{{! it's }}a{{!-- }} --}}b{{! it's }}", "ab"],
    ["{{replaceAll '/' '\\' SrcPackagePath}}{{'a'}}", "src\\dba"],
    ['{{matchString "^\\w+\\b$" InterfaceName}}', "true"],
    ['{{contains "db" (split "/" SrcPackagePath)}} {{contains "d" (split "/" SrcPackagePath)}}', "true false"],
    ['{{replace "e" 3 (getenv "ONE") InterfaceName}}', "IUs3rRepo"],
  ])("%s", gives);
});

// Each result is the one that Go 1.26 gives.
describe("Go's syntax", () => {
  test.each([
    ['a{{/* it\'s "}}" {{ ` */}}b {{- /* c */ -}} c', "abc"],
    ["{{- if .InterfaceName -}}\n  a\n{{- end -}}\n", "a"],
    ['{{"\\x41\\101\\u00e9\\xc3\\xa9\\U0001F600\\t\\""}}{{`\\n`}}', 'AAéé😀\t"\\n'],
    ["{{0x1F}} {{0b11}} {{0o17}} {{1_000}} {{-3}} {{+2}} {{1.50}} {{1e3}} {{true}}", "31 3 15 1000 -3 2 1.5 1000 true"],
    ['{{if eq .InterfaceName "A"}}a{{else if eq .InterfaceName "B" "IUserRepo"}}b{{else}}c{{end}}', "b"],
    ["{{with .Mock}}a{{else with .SrcPackageName}}{{.}}{{$.InterfaceName}}{{end}}", "dbIUserRepo"],
    ["{{with $n := lower .InterfaceName}}{{$n}}{{.}}{{end}}", "iuserrepoiuserrepo"],
    ['{{range $i, $e := split "/" .SrcPackagePath}}{{$i}}{{$e}}{{.}}{{end}}', "0srcsrc1dbdb"],
    ["{{range $i := 9}}{{if eq $i 1}}{{continue}}{{else if eq $i 3}}{{break}}{{end}}{{$i}}{{end}}", "02"],
    ['{{range slice (split "/" .SrcPackagePath) 2}}a{{else}}b{{end}}', "b"],
    ["{{$a := 1}}{{$b:=1}}{{if true}}{{$a = 2}}{{$b := 2}}{{end}}{{$a}}{{$b}}", "21"],
    ["{{$all := .}}{{range 1}}{{$all.InterfaceName}}{{end}}", "IUserRepo"],
    ['{{or .Mock 0 "a" (div 1 0)}} {{and "a" 0 (div 1 0)}} {{and 1 "b"}} {{"c" | or ""}} {{not ""}}', "a 0 b c true"],
    ['{{ne 1 2}} {{lt 2 10}} {{lt "2" "10"}} {{le 1 1}} {{gt "a" "B"}} {{ge 0 1}}', "true true false true true false"],
    ["{{index .InterfaceName 0}} {{eq (index .InterfaceName 0) 'I'}} {{add '\\n' '\\''}}", "73 true 49"],
    ['{{len "é"}} {{len (split "/" .SrcPackagePath)}} {{slice .InterfaceName 1 5}} {{slice "ab"}}', "2 2 User ab"],
    ['{{print 1 2 "a" 3 true (split "/" .SrcPackagePath)}}{{println "a" 1}}', "1 2a3 true [src db]a 1\n"],
    ['{{printf "%5s|%-5s|%.2s|%q|%x|%v|%%" "a" "b" "cde" "f" "gh" true}}', '    a|b    |cd|"f"|6768|true|%'],
    ['{{printf "%03d|%+d|%#x|%X|%b|%o|%c|%t" -7 1 255 255 5 8 65 false}}', "-07|+1|0xff|FF|101|10|A|false"],
    ['{{printf "%6.2f|%e|%g|%v" 3.14159 1234.5 0.00001 2.5}}', "  3.14|1.234500e+03|1e-05|2.5"],
    ['{{printf "%.0f %.0f %.1e|% x" 2.5 3.5 1.25 "ab"}}', "2 4 1.2e+00|61 62"],
    ['{{printf "%[2]s%[1]s%s" "a" "b"}}{{printf "%*d" 3 1}}{{.InterfaceName | printf "%.1s"}}', "bab  1I"],
    ["{{add 1 2 3}} {{sub 1 2 3}} {{mul 2 3}} {{div -7 2}} {{mod -7 2}} {{min 2 1}} {{max 1 2}}", "6 -4 6 -3 -1 1 2"],
    ["{{incr 1}} {{decr 1}} {{ceil 1.2}} {{floor -1.2}} {{round -2.5}} {{5 | sub 1}}", "2 0 2 -2 -3 -4"],
    ['{{exported "id"}} {{exported "userId"}} {{exported "Utf8"}} {{exported ""}}.', "ID UserId UTF8 ."],
    ['{{firstIsLower "a"}} {{firstIsLower "A"}} {{firstIsLower "_a"}}', "true false false"],
  ])("%s", gives);
});

describe("the subject", () => {
  test.each([
    ["contains", '"User"', "true"],
    ["hasPrefix", '"I"', "true"],
    ["hasSuffix", '"Repo"', "true"],
    ["matchString", '"^I"', "true"],
    ["replace", '"e" "E" 1', "IUsErRepo"],
    ["replaceAll", '"e" "E"', "IUsErREpo"],
    ["split", '"e"', "[IUs rR po]"],
    ["splitAfter", '"e"', "[IUse rRe po]"],
    ["splitAfterN", '"e" 2', "[IUse rRepo]"],
    ["trim", '"Io"', "UserRep"],
    ["trimLeft", '"UI"', "serRepo"],
    ["trimRight", '"po"', "IUserRe"],
    ["trimPrefix", '"I"', "UserRepo"],
    ["trimSuffix", '"Repo"', "IUser"],
  ])("of %s may be first or last", (name, rest, result) => {
    for (const subject of [".InterfaceName", "$name", '(.InterfaceName | printf "%s")', "."]) {
      for (const call of [`${name} ${subject} ${rest}`, `${name} ${rest} ${subject}`, `${subject} | ${name} ${rest}`]) {
        gives(`{{with $name := .InterfaceName}}{{print (${call})}}{{end}}`, result);
      }
    }
  });

  test.each([
    ['{{join (split .SrcPackagePath "/") "_"}}', "src_db"],
    ['{{join (split "/" "a/b") .SrcPackageName}}', "adbb"],
    ['{{replace "banana" "a" "o" 2}}', "bonona"],
    ['{{replace .InterfaceName "User" .SrcPackageName (len .SrcPackageName)}}', "IdbRepo"],
    ['{{$p := "I"}}{{trimPrefix .InterfaceName $p}}{{trimPrefix .InterfaceName (upper "i")}}', "UserRepoUserRepo"],
    ['{{range split "," "I,U"}}{{hasPrefix $.InterfaceName .}}{{end}}', "truefalse"],
    ['{{$s := ""}}{{$s = .SrcPackagePath}}{{trimSuffix .SrcPackageName $s}}', "src/"],
    ["{{trimSuffix .SrcPackageName .SrcPackagePath}}", "src/"],
    ['{{trimPrefix "a" "ab"}}', "b"],
    ['{{"dbx" | trimPrefix .SrcPackageName}}', "x"],
    ['{{contains .InterfaceName "Clock,IUserRepo"}} {{contains .InterfaceName (getenv "FAKES")}}', "true true"],
  ])("%s", gives);
});

test.each([
  ["{{Name}}", "unknown variable, `Name`"],
  ["{{lower Nope}}", "unknown variable, `Nope`"],
  ["{{#if Mock}}{{Nope}}{{/if}}", "unknown variable, `Nope`"],
  ["{{constructor}}", "unknown variable, `constructor`"],
  ["{{.InterfaceName | shout}}", "unknown function, `shout`"],
  ["{{trimPrefix InterfaceName}}", "takes 2"],
  ["{{InterfaceName", "never closed"],
  ["{{}}", "malformed"],
  ["{{lower (InterfaceName}}", "malformed"],
  ["{{#if Mock}}a", "malformed block"],
  ["{{#loop Mock}}{{/loop}}", "unknown block"],
  ['{{matchString "(" InterfaceName}}', "fails at"],
  ['{{join "-" InterfaceName}}', "fails at"],
  ['{{lower "a}}', "quote that is never closed"],
  ["{{.InterfaceName .Mock}}", "malformed"],
  ["{{.}}", "all the variables"],
  ["{{end}}", "belongs to none"],
  ["{{if}}a{{end}}", "has no argument"],
  ["{{#if Mock}}a{{/each}}", "does not close"],
  ["{{if 1}}a{{else}}b{{else}}c{{end}}", "does not close"],
  ["{{break}}", "outside `range`"],
  ["{{if 1}}{{$a := 1}}{{end}}{{$a}}", "unknown variable, `$a`"],
  ["{{$a = 1}}", "unknown variable, `$a`"],
  ["{{range .InterfaceName}}{{end}}", "not a list"],
  ['{{template "a"}}', "uses `template`"],
  ["a\nb", "line break"],
])("%s is an error", (text, message) => {
  expect(() => expand(text)).toThrow(message);
});

test.each([
  ["{{randInt}}", "the same each time"],
  ["{{mod randInt 10}}", "the same each time"],
  ['{{eq 1 "1"}}', "needs a number"],
  ["{{div 1 0}}", "by zero"],
  ["{{mul 4294967296 4294967296}}", "too large"],
  ["{{add 1.5 1}}", "whole number"],
  ["{{slice .InterfaceName 20}}", "out of range"],
  ['{{slice "é" 1}}', "cut a character"],
  ['{{printf "%d" "a"}}', "needs a number"],
  ['{{printf "%s"}}', "there is none"],
  ['{{printf "a" 1}}', "no verb"],
  ['{{printf "50%"}}', "`%%`"],
])("the fix for %s says why", (text, fix) => {
  expect(() => expand(text)).toThrow(expect.objectContaining({ fix: expect.stringContaining(fix) }));
});

test.each([
  ["a long loop", "{{range 9007199254740991}}{{end}}"],
  ["loops in loops", `${"{{range 9}}".repeat(200)}${"{{end}}".repeat(200)}`],
  ["doubling", '{{$a := "a"}}{{range 99}}{{$a = print $a $a}}{{end}}'],
  ["a long result", '{{$a := getenv "LONG"}}{{range 99}}{{$a}}{{end}}'],
  ["replacing", '{{$a := getenv "LONG"}}{{replaceAll "" $a $a}}'],
  ["joining", '{{$a := getenv "LONG"}}{{join $a (split "" $a)}}'],
  ["matching", '{{$a := getenv "LONG"}}{{matchString $a $a}}'],
  ["counted repeats", `{{matchString "${".{0,1000}".repeat(400)}" ""}}`],
  ["expanding", '{{expandEnv (replaceAll " " "$LONG" (printf "%19999s" ""))}}'],
  ["a width", '{{printf "%999999999999d" 1}}'],
  ["one value many times", '{{printf (replaceAll " " "%[1]s" (printf "%19999s" "")) (getenv "LONG")}}'],
  ["parentheses", `{{${"(".repeat(2000)}1${")".repeat(2000)}}}`],
  ["open blocks", "{{if 1}}".repeat(512)],
])("%s ends in an error", (_name, text) => {
  expect(() => expand(text)).toThrow(TemplatedValueError);
});

test("the longest pipeline fits on the stack", () => {
  gives(`{{1${"|or".repeat(1360)}}}`, "1");
});

describe("any value gives text or a clear error", () => {
  const holds = (text: string) => {
    try {
      expect(expand(text).length).toBeLessThanOrEqual(MAX_SIZE);
    } catch (cause) {
      if (!(cause instanceof TemplatedValueError)) throw cause;
      expect(cause.fix).toMatch(/[.?]$/);
    }
  };
  const name = fc.constantFrom(...FUNCTIONS.keys());
  const operand = fc.constantFrom(
    ...[".InterfaceName", ".", "$", "$a", "0", "-1", "2", "1.5", "1e300", "true", "'a'", '""', '"é"', '"("'],
    ...['"%s"', '"%*.*f"', '"%[0]v"', '"%c"', '"%#8.3g"', '(split "/" .SrcPackagePath)'],
  );

  test("of any tokens", () => {
    const marks = "{{ {{ }} }} {{- -}} ~ ( ) | := = , \" ' ` \\ /* */ ! if else end with range break #each /each this";
    const token = fc.oneof(fc.constantFrom(...marks.split(" ")), operand, name, fc.string({ maxLength: 2 }));
    const text = fc.array(token, { maxLength: 12 }).map((tokens) => `{{${tokens.join(" ")}}}`);
    fc.assert(fc.property(text, holds), { seed: 1, numRuns: 1000 });
  });

  test("of any calls", () => {
    const { call } = fc.letrec<{ call: string }>((tie) => ({
      call: name.chain((each) => {
        const [minLength, most] = FUNCTIONS.get(each)?.takes ?? [0, 0];
        const argument = fc.oneof({ arbitrary: operand, weight: 5 }, { arbitrary: tie("call"), weight: 1 });
        return fc
          .array(argument, { minLength, maxLength: Math.min(most, 4) })
          .map((args) => `(${each} ${args.join(" ")})`);
      }),
    }));
    const text = fc
      .tuple(fc.constantFrom("if", "with", "range"), fc.oneof(operand, call), call)
      .map(
        ([block, subject, body]) => `{{$a := "a"}}{{${block} ${subject}}}{{${body}}}{{else}}{{$a = ${body}}}{{end}}`,
      );
    fc.assert(fc.property(text, holds), { seed: 1, numRuns: 1000 });
  });
});

test("any text can be written in quotes, and hidden in a comment", () => {
  const text = fc.string({ unit: fc.constantFrom(..."{}\"'`\\/*-~ a\né😀") });
  const property = fc.property(text, (each) => {
    gives(`{{${JSON.stringify(each)}}}{{/* ${each.replaceAll("*/", "* /")} */}}`, each);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
