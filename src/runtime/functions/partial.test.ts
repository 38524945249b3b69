import { expect, test } from "vitest";
import { generated } from "../../source/testing/generated.js";

test("`partial` and `arg.like` take a list that has properties too", async () => {
  const usage = `import { arg, partial } from "mocker-ts";
    type Page = { id: number; name: string }[] & { total: number };
    interface Rows extends Array<string> { more: boolean }
    partial<Page>([{ id: 1 }]);
    partial<{ page: Page; rows: Rows }>({ page: Object.assign([{ name: "" }], { total: 1 }), rows: ["a"] });
    arg.like<Page>([{ id: 1 }]);
    partial<Page>([{ id: "1" }]);
    partial<Page>(Object.assign([], { total: "1" }));`;
  const { errors } = await generated({ "a.ts": "export interface A { go(): void }" });
  expect(errors(usage).map((each) => each.split(" ")[0])).toEqual(["usage.ts:7", "usage.ts:8"]);
});
