import { applyPatch } from "diff";
import { expect, test } from "vitest";
import { unifiedDiff } from "./diff.js";

const numbered = (word, lines) => Array.from({ length: lines }, (_, index) => `${word} ${index}`).join("\n");

test("shows the lines that changed, and not their endings", () => {
  const change = { kind: "update", path: "", before: Buffer.from("a\r\nb\r\n"), after: "a\nc\n" } as const;
  expect(unifiedDiff(change, "x.ts")).toBe("--- a/x.ts\n+++ b/x.ts\n@@ -1,2 +1,2 @@\n a\n-b\n+c\n");
});

test.each([
  ["a long file that is all new", `${numbered("old", 3000)}\n`, `${numbered("new", 3000)}\n`],
  ["the same with no last newline", numbered("old", 3000), `${numbered("new", 3000)}\n`],
  ["a long file from nothing", "", `${numbered("new", 3000)}\n`],
])("the diff of %s applies", (_, before, after) => {
  const diff = unifiedDiff({ kind: "update", path: "", before: Buffer.from(before), after }, "x.ts");
  expect(applyPatch(before, diff)).toBe(after);
});
