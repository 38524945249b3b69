// Each misuse is a compile error, and the right use beside it needs no cast. Nothing here runs.

import {
  arg,
  calls,
  chain,
  delegate,
  inOrder,
  lenient,
  partial,
  reset,
  satisfied,
  stub,
  unused,
  verify,
} from "mocker-ts";
import {
  MockCommands,
  MockDatabase,
  MockDescribed,
  MockLoader,
  MockLogger,
  MockNotify,
  MockParse,
  MockSession,
  MockSocket,
  MockStore,
  MockTable,
  MockUserClass,
  MockUsers,
  MockVault,
} from "./mocks/all.mock.js";
import type { Emitter, Store, Table, User, Users, Vault } from "./ports.js";

declare const ann: User;
declare const real: Users;
declare function exactly<T>(): <U>(
  value: U,
  ...same: [T, U] extends [U, T] ? (0 extends 1 & U ? [never] : []) : [never]
) => void;

const users = new MockUsers();
const on = users.EXPECT();

// Members and arguments
on.find("1");
// @ts-expect-error no such member
on.lose("1");
// @ts-expect-error wrong argument
on.find(1);
// @ts-expect-error missing argument
on.rename("1");
on.rename(arg.any(), arg.rest());
on.log("info", arg.rest());
on.parse("a").returns("b");
on.parse(1, 10).returns(2);
on.parse(arg.any<string>()).returns("b");
// @ts-expect-error the other overload's answer
on.parse("a").returns(2);

// Answers
on.count().returns(1).once().after(on.find("1")).maybe().returns(2);
// @ts-expect-error wrong answer, after a count
on.count().once().returns("1");
on.find("1").resolves(undefined).resolves(ann).rejects(new Error());
on.save(ann).resolves();
on.rename("1", null).returns();
// @ts-expect-error wrong value
on.find("1").resolves(1);
// @ts-expect-error no value
on.find("1").resolves();
// @ts-expect-error not a promise
on.find("1").returns(ann);
// @ts-expect-error not async
on.count().resolves(1);
// @ts-expect-error not async
on.count().rejects(new Error());
on.find("1").runAndReturn(async (id) => ({ ...ann, id }));
on.query().runAndReturn(async () => 1);
// @ts-expect-error not async
on.count().runAndReturn(async () => 1);
// @ts-expect-error wrong parameter
on.find("1").run((id: number) => id);
on.log("info").run((level, ...parts) => level.length + parts.length);
on.isUser(1)
  .returns(true)
  .runAndReturn((value) => value === ann);
on.map((user) => user.id).returns(["1"]);
// @ts-expect-error wrong for this type argument
on.map((user) => user.id).returns([1]);
on.clicked(1).runAndReturn(function (times) {
  return this.getTime() + times;
});
on.tag([]).returns(users);
on.region().returns("eu");
// @ts-expect-error wrong value for the property
on.region().returns(1);
on.find("1").resolves(partial({ address: { city: "Oslo" } }));
on.save(partial<User>({ id: "1" }));
// @ts-expect-error no such field
on.find("1").resolves(partial({ nmae: "Ann" }));
// @ts-expect-error wrong field
partial<User>({ id: 1 });

// Matchers
on.save({ id: arg.any(), name: arg.regex(/A/), address: arg.like({ zip: arg.nil() }), tags: arg.len(2) });
on.save(arg.like({ address: { city: arg.not("") }, tags: arg.inAnyOrder(["a", arg.any()]) }));
on.save(arg.like({ address: arg.where((address) => address?.city === "Oslo") }));
// @ts-expect-error wrong type
on.find(arg.any<number>());
// @ts-expect-error no such property
on.save(arg.like({ nmae: "Ann" }));
// @ts-expect-error wrong property, deeper
on.save(arg.like({ address: { city: 1 } }));
on.log("info", arg.like({ anything: 1 }), arg.nil(), arg.len(1), arg.regex(/a/), arg.ofType("number"));
on.rename("1", arg.nil());
on.tag([], arg.nil());
// @ts-expect-error never nil
on.find(arg.nil());
on.tag(arg.inAnyOrder(["a"]), arg.regex(/^a/));
on.tag(arg.len(1), arg.ofType("string"));
on.tag([], arg.anyOf("admin", "guest"));
on.tag([], arg.not("admin"));
on.tag([], arg.eq("admin"));
// @ts-expect-error no such role
on.tag([], arg.anyOf("admin", "root"));
// @ts-expect-error wrong type
on.find(arg.ofType("number"));
// @ts-expect-error not text
on.save(arg.regex(/a/));
// @ts-expect-error has no length
on.save(arg.len(1));
// @ts-expect-error wrong element
on.tag(arg.inAnyOrder([1]));
// @ts-expect-error wrong type
on.find(arg.eq(1));
// @ts-expect-error wrong type
on.find(arg.same(ann));
// @ts-expect-error wrong type
on.find(arg.not(1));
on.pick(arg.anyOf("a", 1));
on.pick(arg.anyOf(arg.ofType("string"), arg.ofType("number")));
on.rename("1", arg.anyOf("a", arg.nil()));
on.tag([], arg.anyOf("admin", arg.nil()));
on.parse(arg.anyOf(1, 2), arg.ofType("number")).returns(1);
on.maybe(arg.like({ id: "1" }));
on.maybe(arg.allOf(arg.not(arg.nil()), arg.like({ id: "1" })));
on.rename("1", arg.not(arg.nil()));
on.find(arg.allOf(arg.len(1), arg.not("a")));
on.save(
  arg.allOf(
    arg.like({ id: "1" }),
    arg.where((user) => user.tags.length > 0),
  ),
);
// @ts-expect-error no such property
on.save(arg.allOf(arg.like({ nmae: "Ann" })));
// @ts-expect-error no such property
on.save(arg.anyOf(arg.like({ nmae: "Ann" }), ann));
on.save(arg.where((user) => user.id === "1", "the first user"));
// @ts-expect-error no such property
on.save(arg.where((user) => user.nmae === "Ann"));
// @ts-expect-error a promise is always truthy
on.save(arg.where(async () => false));
on.fail(arg.instanceOf(TypeError, { message: arg.regex(/a/) }));
on.index(arg.instanceOf(Map));
on.index(arg.len(1));
// @ts-expect-error wrong class
on.fail(arg.instanceOf(Date));
// @ts-expect-error no such property
on.fail(arg.instanceOf(TypeError, { mesage: "a" }));
const saved: User[] = [];
on.save(arg.into(saved));
// @ts-expect-error wrong list
on.find(arg.into(saved));
on.save(arg.described(arg.like({ id: "1" }), { want: "the first user", got: (user) => user.name }));
const anything = arg.any();
on.find(anything);
on.save(anything);

// Generic types, in generic code
export function prepare<T>(value: T): MockStore<T> {
  const store = new MockStore<T>({ put: (_key, given) => given });
  store.EXPECT().get("a").resolves(value);
  store
    .EXPECT()
    .put("a", arg.any())
    .returns(value)
    .runAndReturn((_key, given) => given);
  // @ts-expect-error not a T
  store.EXPECT().get("a").resolves(1);
  return lenient(store);
}

export function answer<T, F extends () => Promise<T>>(store: MockStore<T>, load: F, value: T): void {
  store.EXPECT().get("a").returns(Promise.resolve(value)).rejects(value);
  stub(store.put).returns(value);
  stub(load)
    .resolves(value as never)
    .rejects(value as never);
}
on.save(ann).returns(Promise.resolve());
on.find("1").returns(new Promise((resolve) => resolve(ann)));
on.query().returns(partial({ cancel() {} }));

// A mock's methods are its type's own
exactly<MockUsers>()(users.tag([]));
exactly<number>()(users.parse(1, 10));
exactly<string[]>()(users.map((user) => user.id));
export const vault: Vault = new MockVault();
export const wider: Store<string | number> = new MockStore<string>();
((_table: Table<User>, _mock: MockTable<User>) => {})(new MockTable(), new MockTable());
exactly<MockStore<number>>()(new MockStore({ put: (_key: string, value: number) => value }));
exactly<MockTable<User>>()(new MockTable<User>());

// Tables of cases
for (const name of ["count", "query"] as const) on[name]().throws(new Error()).once();

// Callables, and `initial`
const notify = new MockNotify();
notify.EXPECT()("hello").resolves();
// @ts-expect-error wrong argument
notify.EXPECT()(1);
new (new MockUserClass().EXPECT())("1").returns(ann);
new MockUsers({ region: "eu", label: "a", count: () => 1, find: async (id) => ({ ...ann, id }), flush() {} });
new MockUsers(real);
// @ts-expect-error wrong value
new MockUsers({ region: 1 });
// @ts-expect-error no such member
new MockUsers({ regoin: "eu" });
new MockNotify(async (text) => void text.length);
new MockNotify({});
// @ts-expect-error wrong function
new MockNotify((count: number) => count);
new MockLogger({ level: "loud" });
new MockUserClass((id) => ({ ...ann, id }));
new MockDescribed({});
new MockDescribed({ size: 1, constructor: "a", toString: (radix: number) => `${radix}` });
new MockCommands({ help: () => 0, echo: (...words) => words.length });
new MockVault({ open: () => true });
new MockUsers({}, { test: { teardown(_hook: () => Promise<void> | void) {} } });
// @ts-expect-error no context
new MockUsers({}, { test: {} });

// In `initial`, one function serves all overloads
new MockUsers({ parse: () => "a" });
new MockUsers({ parse: (code: number, radix: number) => code * radix });
new MockUsers({
  parse(input) {
    exactly<string | number>()(input);
    return input;
  },
});
new MockLoader<User>({ load: async () => [ann], state: () => ({ kind: "busy" as const }) });
new MockLoader<User>({ state: () => "idle" as const });
new MockParse((text: string) => text);
export const loaderOf = <T>(first: T): MockLoader<T> => new MockLoader<T>({ first, load: async () => first });
// @ts-expect-error no overload gives this
new MockUsers({ parse: () => true });
// @ts-expect-error no overload takes this
new MockUsers({ parse: (_flag: boolean) => "a" });
// @ts-expect-error a method with one signature stays exact
new MockUsers({ find: async (_id: number) => ann });
// A function that has properties is a method, so a plain function serves it.
new MockLoader<User>({ retry: () => {} });

// Functions
exactly<[user: User][]>()(calls(users.save));
exactly<([string] | [number, number])[]>()(calls(users.parse));
exactly<[text: string][]>()(calls(notify));
exactly<[][]>()(calls(users.flush));
exactly<[id: string][]>()(calls(new MockUserClass()));
exactly<unknown[][]>()(calls(users, notify).map(({ args }) => args));
exactly<unknown[][]>()(calls(users).map(({ args }) => args));
exactly<MockUsers>()(lenient(users, "count", "flush"));
// @ts-expect-error no such method
lenient(users, "cuont");
// @ts-expect-error a property
lenient(users, "region");
exactly<MockUsers>()(delegate(users, real));
delegate(notify, async (text) => void text.length);
delegate(new MockVault(), { open: () => true });
delegate(users, { count: () => 1 });
declare const emitter: Emitter;
exactly<MockSocket>()(delegate(new MockSocket(), emitter));
// @ts-expect-error no such member
delegate(users, { cuont: () => 1 });
// @ts-expect-error nothing in common
delegate(users, emitter);
// @ts-expect-error not a Users
delegate(users, { count: () => "1" });
// @ts-expect-error wrong function
delegate(notify, (count: number) => count);
inOrder(on.count(), notify.EXPECT()("a"));
// @ts-expect-error a call, not an expectation
inOrder(users.count());
verify(users, notify);
reset(users);

// Stubs
const db = new MockDatabase();
stub(users.find).rejects(new Error()).andThen().resolves(ann).resolves(undefined);
stub(users.find).resolves(partial({ id: "1" }));
stub(users.find).runAndReturn(async (id) => ({ ...ann, id }));
stub(users.save).resolves();
stub(users.tag).returns(users);
stub(users.flush).run(() => 1);
stub(users.parse).returns("a").returns(1);
stub(users.parse).runAndReturn((code: number, radix: number) => code * radix);
stub(users.parse).run((input) => exactly<string | number>()(input));
stub(users.map).returns([1]);
stub(db.many).returns("one").returns(8);
stub(notify).resolves();
stub(new MockUserClass()).runAndReturn((id) => ({ ...ann, id }));
export const stubbing = <T>(store: MockStore<T>, value: T): unknown => stub(store.get).resolves(value);
// @ts-expect-error wrong answer
stub(users.count).returns("1");
// @ts-expect-error no overload gives this
stub(users.parse).returns(true);
// @ts-expect-error no overload gives this
stub(db.many).returns(1);
// @ts-expect-error wrong value
stub(users.find).resolves(1);
// @ts-expect-error not async
stub(users.count).resolves(1);
// @ts-expect-error not async
stub(users.count).rejects(new Error());
// @ts-expect-error wrong parameter
stub(users.find).run((id: number) => id);
// @ts-expect-error a stub has no counts
stub(users.count).returns(1).once();
// @ts-expect-error nor an order
inOrder(stub(users.count), on.count());
// @ts-expect-error a property
stub(users.region);
// @ts-expect-error the mock, not a method
stub(users);

// Chains
chain(db, (q) => q.from("users").where(arg.any()).rows())
  .resolves([ann])
  .once()
  .after(on.count());
chain(db, (q) => q.from("users").where("1").count, { gaps: true }).returns(1);
// @ts-expect-error wrong argument of a link
chain(db, (q) => q.from("users").where(1).rows());
// @ts-expect-error no such link
chain(db, (q) => q.from("users").limit(1));
// @ts-expect-error wrong rows
chain(db, (q) => q.from("users").where("1").rows()).resolves([1]);
// @ts-expect-error no such option
chain(db, (q) => q.from("users"), { gap: true });

// Placeholders, and waiting
exactly<MockUsers>()(lenient(users, { placeholders: true }));
lenient(users, "find", "save", { placeholders: true });
// @ts-expect-error no such option
lenient(users, { placeholder: true });
// @ts-expect-error no such method
lenient(users, "fnid", { placeholders: true });
((_users: Users) => {})(unused());
// @ts-expect-error wrong type
((_users: Users) => {})(unused<User>());
exactly<Promise<void>>()(satisfied(users));
satisfied(users, notify, { timeout: 5 });
// @ts-expect-error no mock
satisfied();
// @ts-expect-error no mock
satisfied({ timeout: 5 });
// @ts-expect-error wrong option
satisfied(users, { timeout: "5" });
// @ts-expect-error a method, not a mock
satisfied(users.save);

// The obvious line
db.EXPECT()
  .transaction(arg.ofType("function"))
  .runAndReturn((work) => work(db));
on.save(arg.except(ann, "id", "tags"));
on.save(arg.except({ name: "Ann", address: ann.address }, "id", "tags"));
// @ts-expect-error no such property
on.save(arg.except(ann, "di"));
// @ts-expect-error it lacks more than it leaves out
on.save(arg.except({ name: "Ann" }, "id"));
// @ts-expect-error wrong type
on.find(arg.except(ann, "id"));
new MockSession({ user: { address: { city: "Oslo" } }, kind: () => "http" });
new MockSession({ http: () => ({ request: () => ({ user: ann }), response: () => ({ status: 200 }) }) });
new MockUsers({ find: async (id) => ({ id }), map: (convert) => [convert(ann)] });
new MockLoader<User>({ load: async () => ({ id: "1" }) });
partial<{ current(): User }>({ current: () => ({ name: "Ann" }) });
// @ts-expect-error no such field, deeper
new MockSession({ user: { address: { ctiy: "Oslo" } } });
// @ts-expect-error outside the constraint
new MockSession({ kind: () => 1 });
// @ts-expect-error wrong field in a result
new MockSession({ http: () => ({ response: () => ({ status: "200" }) }) });
// @ts-expect-error wrong field in a result
partial<{ current(): User }>({ current: () => ({ name: 1 }) });
