import fc from "fast-check";
import { expect, test } from "vitest";
import { parse, stringify } from "yaml";
import type { Problem } from "../../shared/problems.js";
import { parseConfig } from "../parse.js";
import { skim } from "./skim.js";

const skimmed = (text: string) => skim({ text, placeAt: (offset) => ({ file: "", line: 1, column: offset + 1 }) });
const times = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index)).join("");
const chain = (links: number, body: (previous: string) => string) =>
  `a0: &a0 { x: 1 }\n${times(links, (i) => `a${i + 1}: &a${i + 1} ${body(`*a${i}`)}\n`)}`;
const brackets = (depth: number) => "[".repeat(depth) + "]".repeat(depth);

test.each([
  ["brackets", `a: ${brackets(100)}`, /100 levels/],
  ["JSON", `${'{"a":'.repeat(101)}1${"}".repeat(101)}`, /100 levels/],
  ["indentation", `---\n${times(101, (i) => `${" ".repeat(i)}a:\n`)}`, /100 levels/],
  ["dashes", `a: it's\nb:\n${"- ".repeat(100)}x`, /100 levels/],
  ["a chain of aliases", chain(120, (previous) => `[${previous}]`), /100 levels/],
  ["aliases in brackets", chain(9, (previous) => `[${Array(9).fill(previous)}]`), /aliases/],
  ["aliases under dashes", chain(9, (previous) => `\n- ${previous}`.repeat(9)), /aliases/],
])("refuses %s", (_name, text, message) => {
  expect(() => skimmed(text)).toThrow(message);
});

test.each([
  ["the greatest depth", `a: ${brackets(99)}`],
  ["brackets in text", ["a: '@'", 'b: "\\"@"', "c: x@", "  @", "d: |", "  @", "e: 1 # @"].join("\n")],
  ["a long chain of merges", chain(2000, (previous) => `{ <<: ${previous}, x: 2 }`)],
  ["an anchor on a key", `- &a k: [${"1,".repeat(2000)}]\n${"- *a\n".repeat(2000)}`],
])("accepts %s", (_name, text) => {
  const whole = text.replaceAll("@", "[".repeat(200));
  expect(skimmed(whole)).toBe(whole);
});

test("joins comments and blank lines, and keeps the offsets", () => {
  expect(skimmed("a: 1\n# b\n\n  # c\nd: 2\n")).toBe("a: 1\n#         \nd: 2\n");
});

test("any document keeps its meaning, and is refused only past the limit", () => {
  const text = fc.string({ unit: fc.constantFrom(..."ab \n\n#[]{}:-,'\"\\&*|>?", "\n# ", "long words ") });
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 4 }, text, fc.array(tie("value"), { maxLength: 3 }), tie("map")),
    map: fc.dictionary(text, tie("value"), { maxKeys: 3 }),
  }));
  const style = fc.record({
    collectionStyle: fc.constantFrom("any" as const, "flow" as const),
    defaultStringType: fc.constantFrom("PLAIN" as const, "QUOTE_SINGLE" as const, "BLOCK_LITERAL" as const),
    defaultKeyType: fc.constant("PLAIN" as const),
    indentSeq: fc.boolean(),
    lineWidth: fc.constantFrom(20, 80),
  });
  fc.assert(
    fc.property(value, style, (data, options) => {
      const start = `${stringify({ data }, options)}\n# one\n\n# two\n`;
      expect(parse(skimmed(start))).toEqual(parse(start));
      if (options.collectionStyle === "flow") return;
      skimmed(`${start}z: ${brackets(99)}`);
      expect(() => skimmed(`${start}z: ${brackets(100)}`)).toThrow(/100 levels/);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test.each([
  ["a limit", `a: ${brackets(100)}\n`, /100 levels/],
  ["a repeated key", "first: 2\n", /repeated: line 1/],
])("in a large file, %s has its own line", (_name, end, message) => {
  const problems: Problem[] = [];
  parseConfig({ text: `first: 1\n${"# note\n".repeat(20_000)}${end}`, encoding: "utf8" }, "file", problems);
  expect(problems).toMatchObject([{ message: expect.stringMatching(message), place: { line: 20_002 } }]);
});

test("a large file that is no YAML gets the errors of its start", () => {
  const problems: Problem[] = [];
  parseConfig({ text: times(20_000, (i) => `@k${i}: a\n`), encoding: "utf8" }, "file", problems);
  expect(problems.map(({ place }) => place?.line)).toEqual(Array.from({ length: 20 }, (_, i) => i + 1));
});
