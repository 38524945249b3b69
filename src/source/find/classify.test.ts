import { expect, test } from "vitest";
import { generated } from "../testing/generated.js";

test("`kinds: [data]` passes over a class that has no fields", async () => {
  const source = `export class AppModule {}
    export class JobsModule { constructor(private readonly size: number) {} onModuleInit(): number { return this.size; } }
    export class Row { id = 1 }`;
  const { names } = await generated(
    { "a.ts": source },
    { "./a.ts": { config: { all: true, kinds: ["class", "data"] } } },
  );
  expect(names).toEqual(["makeRow"]);
});
