import { inspect } from "node:util";
import { expect, test } from "vitest";
import { dependingOn, generated, installed } from "../testing/generated.js";
import { exportsOf } from "../testing/running.js";

const asData = (...interfaces: string[]) => ({ "./a.ts": { config: { template: "data" }, interfaces } });

test("a class's builder makes an instance, and runs no constructor", async () => {
  const source = `import type { Stream } from "sdk";
    export abstract class Entity { id = "new"; protected events: string[] = []; abstract check(): void; count() { return this.events.length } }
    export class Member extends Entity {
      private _age = 1;
      onSave = () => {};
      private constructor(readonly first: string, readonly last: string) { super(); throw new Error("ran"); }
      get name(): string { return this.first + " " + this.last }
      get age(): number { return this._age + 0 }
      set age(age: number) { this._age = age }
      check() {}
      isAdult() { return this._age >= 18 }
    }
    export class Address { city = "Oslo"; get label() { return "in " + this.city } }
    export class Point { constructor(readonly x: number) {} }
    export class Money { cents = 0; twice() { return this.cents * 2 } }
    class Unexported { a = 1; get b() { return "b" } }
    export class Order { address!: Address; price!: Money; stream!: Stream; lines: Money[] = []; other?: Unexported; at?: Point }`;
  const sdk = installed("sdk", "export declare class Stream { source: string }");
  const project = await generated(
    { "a.ts": source, ...sdk, ...dependingOn("sdk") },
    asData("Entity", "Member", "Order"),
  );
  const { member, entity, order, facts } = await exportsOf(
    project,
    `import { Address, Member, Point } from "./a.js";
    import { makeEntity } from "./mocks/Entity.js";
    import { makeMember } from "./mocks/Member.js";
    import { makeOrder } from "./mocks/Order.js";
    export const member = makeMember({ first: "Ann", last: "Lee", age: 30 }), entity = makeEntity(), order = makeOrder({ other: {} });
    const moved = makeOrder.with({ address: new Address() })({ address: {} });
    export const facts = [
      member instanceof Member && makeMember() instanceof Member, member.name, member.isAdult(), member.count(),
      makeMember({ name: "Given" }).name, makeMember({ name: undefined }).name, makeMember({ isAdult: () => true }).isAdult(),
      moved.address.label, makeOrder({ lines: [{ cents: 2 }] }).lines[0]?.twice(), makeOrder({ at: { x: 1 } }).at instanceof Point,
    ];`,
  );
  expect(facts).toEqual([true, "Ann Lee", true, 0, "Given", " ", true, "in Oslo", 4, true]);
  expect(Object.keys(member).sort()).toEqual(["_age", "events", "first", "id", "last", "onSave"]);
  expect(
    [member.onSave, entity.check, order.price, order.address, order.stream, order.other.b].map((each) => inspect(each)),
  ).toEqual(
    ["Member.onSave", "Entity.check", "Order.price", "Order.address", "Order.stream", "Order.other.b"].map(
      (path) => `[placeholder for ${path}]`,
    ),
  );
});

test("an override for a getter goes to the field that it returns, so the instance matches a real one", async () => {
  const source = `class Entity<Props> { constructor(protected props: Props, private _id: string) {} get id() { return this._id } }
    export class Email { constructor(private text: string) {} get value() { return this.text } }
    export class Post extends Entity<{ title: string; author: { name: string; age: number }; edits: number; tag?: string }> {
      get title() { return this.props.title }
      set title(title: string) { this.props.title = title; this.props.edits++ }
      get author() { return this.props.author }
      get tag() { return this.props.tag }
    }
    export class User { constructor(private email: Email) {} get address() { return this.email.value } }`;
  const project = await generated({ "a.ts": source }, asData("Post", "User"));
  const { made, real, address } = await exportsOf(
    project,
    `import { Post } from "./a.js";
    import { makePost } from "./mocks/Post.js";
    import { makeUser } from "./mocks/User.js";
    export const made: Post = makePost.with({ id: "1", author: { name: "Ann" } })({ title: "Hi", author: { age: 3 }, tag: "a" });
    export const real = new Post({ title: "Hi", author: { name: "Ann", age: 3 }, edits: 0, tag: "a" }, "1");
    export const address: string = makeUser({ address: "a@b" }).address;`,
  );
  expect([made, address]).toStrictEqual([real, "a@b"]);
});

test("a class that cannot be made so is refused, with a pointer to `defaults`, and `all` passes it over", async () => {
  const source = `export class Secret { #key = 1; id = this.#key }
    export class Heir extends Secret {}
    export class Auto { accessor id = 1 }
    export class Table extends Map<string, string> { id = 1 }
    class Unreachable { id = 1 }
    export type { Unreachable };`;
  const { problems } = await generated({ "a.ts": source }, asData("Secret", "Heir", "Auto", "Table", "Unreachable"));
  expect(
    problems.map((each) => /`(\w+)` cannot have a builder: (\w+ \w+ \w+).*`defaults`/.exec(each)?.slice(1)),
  ).toEqual([
    ["Secret", "only its constructor"],
    ["Heir", "only its constructor"],
    ["Auto", "only its constructor"],
    ["Table", "no value of"],
    ["Unreachable", "an instance needs"],
  ]);
  const files = { "a.ts": "export class Secret { #key = 1; id = this.#key }\nexport class Row { id = 1 }" };
  const all = await generated(files, { "./a.ts": { config: { all: true, kinds: ["class", "data"] } } });
  expect([all.problems, all.names]).toEqual([[], ["makeRow"]]);
});
