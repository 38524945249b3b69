import { expect, test, vi } from "vitest";
import { compiler, generated } from "../testing/generated.js";

/** As ioredis declares its commands: in a base, with results that depend on the base's type parameter. */
function client(methods: number) {
  const declare = (n: number) => `
    get${n}(key: "${n}", done?: Callback<Reply<${n}, Mode>>): Result<[${n}] | null, Mode>;
    set${n}(...args: [key: "${n}", value: string]): Result<${n}, Mode>;`;
  const types = `type Mode = { kind: "plain"; version: 2 | 3 };
    export type Callback<T> = (error?: Error, result?: T) => void;
    export type Reply<T, M> = M extends { version: 3 } ? T : T[];
    export type Result<T, M extends Mode> = { plain: Promise<T> }[M["kind"]];
    interface Commands<M extends Mode> { ${Array.from({ length: methods }, (_, n) => declare(n).replaceAll("Mode", "M")).join("")} }
    export interface Client<V> extends Commands<{ kind: "plain"; version: V extends 3 ? 3 : 2 }> {}`;
  return generated({ "a.d.ts": types }, { "./a.d.ts": { interfaces: ["Client"] } });
}

test("the round trips for inherited signatures do not grow with their number", async () => {
  await client(1);
  const requests = vi.spyOn((compiler.api as unknown as { client: { apiRequest(): unknown } }).client, "apiRequest");
  const tripsFor = async (methods: number) => {
    requests.mockClear();
    expect((await client(methods)).mock("Client")).toContain(`=> Promise<[${methods - 1}] | null>>;`);
    return requests.mock.calls.length;
  };
  const few = await tripsFor(5);
  expect(few).toBeGreaterThan(0);
  expect(await tripsFor(50)).toBe(few);
  requests.mockRestore();
});

test("a copy that is abandoned does not make its signature risky", async () => {
  const check = vi.spyOn(compiler, "check");
  expect((await client(1)).errors()).toEqual([]);
  expect(check.mock.calls.flatMap(([, files]) => [...files.keys()])).toEqual([expect.stringContaining("trial")]);
  check.mockRestore();
});
