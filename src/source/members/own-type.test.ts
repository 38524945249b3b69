import { expect, test } from "vitest";
import { generated } from "../testing/generated.js";

/** Shaped as pino's is. */
const LOGGER = `interface Base { info(text: string): void }
  interface Extras<L extends string> { child<C extends string = never>(): Logger<L | C>; on(): this }
  type Levels<L extends string> = { [K in L]: () => void };
  type Logger<L extends string = never> = Base & Extras<L> & Levels<L>;`;

async function childIsOwn(source: string) {
  const project = await generated({ "a.ts": source }, { "./a.ts": { interfaces: ["A"] } });
  return /^ {2}child: (.*),$/m.exec(project.mock("A"))![1].includes("ownType: true");
}

test.each([
  ["an alias of a generic intersection", `${LOGGER} export type A = Logger;`],
  ["the same with arguments and more members", `${LOGGER} export type A = Logger<"audit"> & { flush(): void };`],
  ["an interface that extends one", `${LOGGER} export interface A extends Logger { flush(): void }`],
  ["an alias of a generic literal", "type Log<C> = { child<M>(more: M): Log<C & M> }; export type A = Log<{ a: 1 }>;"],
  ["a logger with another context", "export interface A<C> { info(fields: C): void; child<M>(more: M): A<M> }"],
  ["a logger with a wider context", "export interface A<C> { context(): C; child<M>(more: M): A<C & M> }"],
  ["a logger with generic methods", "export interface A<C> { time<R>(run: (c: C) => R): R; child<M>(): A<M> }"],
  ["the same arguments", "export interface A<T> { find(): T; child(): A<T> }"],
])("the mock stands for the child of %s", async (_, source) => {
  expect(await childIsOwn(source)).toBe(true);
});

test.each([
  [
    "a repository of something else",
    'interface Repo<T> { find(): Promise<T>; child(): Repo<"order"> } export type A = Repo<"user">;',
  ],
  ["a stream of something else", "export interface A<T> { first: () => T; child<U>(map: (value: T) => U): A<U> }"],
  [
    "other picked members",
    "interface B { m(): 1; n(): 2 } interface C { child(): C & Pick<B, 'n'> } export type A = C & Pick<B, 'm'>;",
  ],
  [
    "an instance of the class that it is",
    "class Pool { static child() { return new Pool(); } end() {} } export type A = typeof Pool;",
  ],
  ["a part that the mock lacks", "interface More { m(): void } export type A = { n(): void } & { child(): A & More };"],
])("it does not stand for %s", async (_, source) => {
  expect(await childIsOwn(source)).toBe(false);
});
