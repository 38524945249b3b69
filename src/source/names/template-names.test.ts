import { expect, test } from "vitest";
import { generated } from "../testing/generated.js";

const SOURCE = `export interface Port<T> { toString(): string; load: { (id: T): void; sync(id: T): void } }
  export class Queue { static open(): void {} }`;

test("a mock may have a name from which a template would make one of its own", async () => {
  const func = (mockname: string) => ({ template: "func", mockname, filename: `${mockname}.ts` });
  const project = await generated(
    { "a.ts": SOURCE },
    {
      "./a.ts": {
        interfaces: {
          Port: { configs: [func("Func"), func("Own")] },
          "typeof *": { config: { template: "module", mockname: "detached" } },
        },
      },
    },
  );
  expect(project.names).toEqual(expect.arrayContaining(["Func", "Own", "detached"]));
  expect(project.errors()).toEqual([]);
});

test("a value may have the name of a template's parameter", async () => {
  const source = `export const options = { read: (): number => 1 };
    export const initial = { read: (): number => 1 };
    export const overrides = { size: 1 };
    export const given = { size: 1 };
    export interface Box<T extends typeof overrides> { item: T }
    export class Service<T extends typeof given> { constructor(readonly item: T) {} }`;
  const interfaces = {
    "typeof options": {},
    "typeof initial": {},
    Box: { config: { template: "data" } },
    Service: { config: { template: "harness" } },
  };
  const project = await generated({ "a.ts": source }, { "./a.ts": { interfaces } });
  const usage = `import { MockInitial } from "./mocks/Initial.js";
    import { MockOptions } from "./mocks/Options.js";
    new MockOptions({ read: () => 2 });
    new MockInitial({ read: () => 2 });`;
  expect(project.errors(usage)).toEqual([]);
});
