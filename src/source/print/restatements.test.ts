import { expect, test } from "vitest";
import { dependingOn, generated, installed } from "../testing/generated.js";

const ROUTER = `declare const methods: { get: "GET"; post: "POST" };
type Method = (typeof methods)[keyof typeof methods];
type Params<Path> = Path extends \`\${string}:\${infer Name}/\${infer Rest}\` ? Name | Params<Rest>
  : Path extends \`\${string}:\${infer Name}\` ? Name : never;
interface Base { readonly method: Method }
interface Request<Path extends string> extends Base { param(name: Params<Path>): string; clone(): this }
interface Request<Path extends string> { parent?: Request<Path> }
declare namespace Replies { type Of<Body> = Body | Promise<Body> }
type Handler<Path extends string, Body> = (request: Request<Path>) => Replies.Of<Body>;
interface Route<Seen> {
  <Path extends string, Body, H extends Handler<Path, Body>>(path: Path, handler: H): Router<Seen | Params<Path>>;
  <Path extends string, Body extends object, H extends Handler<Path, Body>>(path: Path, first: H, last: H): Router<Seen>;
}
export declare class Router<Seen = never> { private routes; get: Route<Seen>; post: Route<Seen> }
export {};`;

const ofPackage = (types: string, name: string, more = {}, manifest = {}) =>
  generated({ ...dependingOn("web"), ...installed("web", types, more, manifest) }, { web: { interfaces: [name] } });
const lostIn = ({ files }) => files.flatMap(({ mocks }) => mocks.flatMap((each) => each.lostTypeParameters));

test("a router's overloads keep their type parameters, through copies of its unexported types", async () => {
  const project = await ofPackage(ROUTER, "Router");
  expect(lostIn(project)).toEqual([]);
  const usage = `import type { Router } from "web";
    import { exact } from "./exact.js";
    import { MockRouter } from "./mocks/Router.js";
    declare const next: Router<"id">;
    new MockRouter().EXPECT().get("/users/:id", (request) => {
      exact<"GET" | "POST">()(request.clone().method);
      // @ts-expect-error
      request.parent?.param("name");
      return request.param("id");
    }).returns(next);`;
  expect(project.errors(usage)).toEqual([]);
});

test.for([
  ["an enum", "declare enum Method { Get }"],
  ["a class with a private member", "declare class Method { private name }"],
  ["a declaration with an error", "type Method = Map<string>;"],
])("%s is not copied, and what leads to it loses its type parameters", async ([, method]) => {
  const project = await ofPackage(ROUTER.replace(/^type Method.*/m, method), "Router");
  expect([lostIn(project), project.errors()]).toEqual([["get", "post"], []]);
});

test("a type is imported, and not copied, where a subpath of its package exports it", async () => {
  const types = `import type { Handler } from "./lib/types.js";
    export interface App { use<P extends string, H extends Handler<P>>(path: P, handler: H): void }`;
  const more = { "lib/types.d.ts": "export interface Handler<P> { path: P; next?: Handler<P> }" };
  const exports = { ".": "./index.js", "./types": { import: "./lib/types.js" } };
  const { mock, errors } = await ofPackage(types, "App", more, { exports });
  expect(mock("App")).toContain('import type { Handler } from "web/types";');
  expect(errors()).toEqual([]);
});

test("a target's constraint may be unexported, recursive and about its own parameter", async () => {
  const { errors } = await generated({
    "a.ts": `interface Linked<T> { next?: Linked<T>; merge: (other: T) => T }
      abstract class Sorted<T> { after?: Sorted<T>; abstract compare: (other: T) => number }
      export interface List<T extends Linked<T>> { head(): T }
      export interface Heap<T extends Sorted<T>> { top(): T }`,
  });
  const usage = `import { MockHeap } from "./mocks/Heap.js";
    import { MockList } from "./mocks/List.js";
    interface Item { merge: (other: Item) => Item; compare: (other: Item) => number }
    export const items: Item[] = [new MockList<Item>().head(), new MockHeap<Item>().top()];
    // @ts-expect-error
    new MockList<{ merge: string }>();`;
  expect(errors(usage)).toEqual([]);
});

test("where such a constraint has a protected member, the target itself checks the argument", async () => {
  const { errors } = await generated({
    "a.ts": `abstract class Entity<T extends Entity<T>> { protected id = 1; abstract merge: (other: T) => T }
      export class User extends Entity<User> { merge = (other: User): User => other }
      export type Page<T extends Entity<T>> = T[];
      export interface Repo<Key, T extends Entity<T> = User> { get(key: Key): T; list(): Page<T>; all(): Repo<Key, T> }`,
  });
  const usage = `import type { Repo, User } from "./a.js";
    import { exact } from "./exact.js";
    import { MockRepo } from "./mocks/Repo.js";
    const mock = new MockRepo<string>();
    export const repo: Repo<string> = mock;
    exact<User>()(mock.get("a"));
    mock.EXPECT().list().returns([mock.get("a")]);
    // @ts-expect-error
    mock.EXPECT().list().returns(["a"]);
    exact<never>()(new MockRepo<string, Date>());`;
  expect(errors(usage)).toEqual([]);
});

test.for([
  ["alone", ""],
  ["beside a name", "export { App };"],
])("an ES module reaches the default export of a CommonJS package, %s", async ([, more]) => {
  const types = `export default class App { private state; run(): void }
    export interface Plugin { use(app: App): void }
    ${more}`;
  const files = { ...dependingOn("web"), ...installed("web", types, {}, { type: "commonjs" }) };
  expect((await generated(files, { web: { interfaces: ["Plugin", "default"] } })).errors()).toEqual([]);
});
