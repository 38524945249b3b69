// One table of behaviour, which every style must pass.

import { inspect } from "node:util";
import { describe, expect, test, vi } from "vitest";
import { defineFuncMockOf } from "../../render/testing/func-style.js";
import { defineMock, mockFactory } from "../index.js";
import type { Loose } from "../testing/mocks.js";
import { spyDefiner } from "./spy.js";

const STYLES = {
  expect: defineMock,
  func: defineFuncMockOf("func"),
  "func, in a user's template": defineFuncMockOf("./own.hbs"),
  spy: (name, table, spec) => spyDefiner()(name, table, { ...spec, spy: (label, body) => vi.fn(body).mockName(label) }),
};

describe.for(Object.entries(STYLES))("%s", ([, defineStyle]) => {
  const define = (table, spec = {}) => defineStyle("Repo", table, spec) as Loose;
  const MockRepo = define({
    load: { params: ["id"] },
    close: { optional: true },
    region: { property: true },
    label: { property: true, optional: true },
    ping: { omitted: true },
  });

  test("a method works detached, and fails by name until it is set up", () => {
    const { load } = { ...new MockRepo({ load: (id) => id * 2 }) };
    expect(load(2)).toBe(4);
    expect(new MockRepo().load).toThrow("Repo.load");
    expect(new MockRepo().ping).toThrow("`members`");
  });

  test("it is an instance of its constructor, and safe to print and await", async () => {
    const repo = new MockRepo();
    expect([repo instanceof MockRepo, await repo, JSON.stringify(repo)]).toEqual([true, repo, "{}"]);
    expect(inspect(repo)).not.toContain("region");
  });

  test("a hook for printers answers them until it is set up, and nobody else", () => {
    const MockConnection = define({ [inspect.custom]: { params: ["depth"] } });
    const connection = new MockConnection();
    expect(inspect([connection])).toBe("[ [mock of Repo] ]");
    expect(() => connection[inspect.custom](2)).toThrow("Repo[nodejs.util.inspect.custom]");
    expect(inspect(new MockConnection({ [inspect.custom]: () => "open" }))).toBe("open");
  });

  test("a required property fails when read before it is set, and is enumerable afterwards", () => {
    const repo = new MockRepo();
    expect(() => repo.region).toThrow("Repo.region");
    expect(Object.keys(repo)).toEqual(["load", "ping"]);
    repo.region = "eu";
    expect({ ...repo }.region).toBe("eu");
  });

  test("a spy on the setter of a property that was never set sees each write", () => {
    const repo = new MockRepo();
    const spy = vi.spyOn(repo, "region", "set");
    repo.region = "eu";
    repo.region = "us";
    expect([spy.mock.calls, repo.region]).toEqual([[["eu"], ["us"]], "us"]);
    spy.mockRestore();
    expect(repo.region).toBe("us");
  });

  test("an optional member is absent unless `initial` gives it", () => {
    expect(["close" in new MockRepo(), "label" in new MockRepo()]).toEqual([false, false]);
    expect(new MockRepo({ close: () => "closed" }).close()).toBe("closed");
  });

  test("an instance of a class gives its methods and getters", () => {
    class Fake {
      #id = 3;
      load() {
        return this.#id;
      }
      get region() {
        return "eu";
      }
    }
    const repo = new MockRepo(new Fake());
    expect([repo.load(), repo.region]).toEqual([3, "eu"]);
  });

  test("with instanceOf, none of the class's code runs", () => {
    const tag = Symbol("tag");
    class Real {
      flush() {
        expect.unreachable();
      }
      drain() {
        expect.unreachable();
      }
      get label() {
        return expect.unreachable();
      }
      get [tag]() {
        return expect.unreachable();
      }
      set region(_value) {
        expect.unreachable();
      }
    }
    const table = {
      flush: { optional: true },
      drain: { optional: true, omitted: true },
      label: { property: true, optional: true },
      region: { property: true },
      [tag]: { property: true },
    };
    const mock = new (define(table, { instanceOf: Real }))();
    mock.region = "eu";
    expect([mock instanceof Real, mock.region]).toEqual([true, "eu"]);
    expect([mock.flush?.(), mock.drain?.(), mock.label, mock[tag]]).toEqual(Array(4).fill(undefined));
  });

  test.for([
    [{ call: { params: ["a", "b"] } }, 2],
    [{ call: { params: ["a", "...rest"] } }, 1],
    [{ call: {} }, 0],
    [{ construct: { params: ["a", "b", "c"] } }, 3],
  ])("a callable has its type's name, and the length of %j", ([spec, length]) => {
    const callable = new (define({}, spec))();
    expect([callable.name, callable.length]).toEqual(["Repo", length]);
  });

  test("a callable's members may have the names of a function's own", () => {
    const table = { name: { property: true }, length: { property: true }, call: {} };
    const callable = new (define(table, { call: {} }))({ call: () => "member" });
    expect([callable.name, callable.call()]).toEqual(["Repo", "member"]);
    expect(() => callable.length).toThrow("Repo.length");
    Object.assign(callable, { name: "pager", length: 7 });
    expect([callable.name, callable.length]).toEqual(["pager", 7]);
  });

  test("a call and a construction are told apart, and a class may serve the construction", () => {
    const Both = define({}, { call: {}, construct: {} });
    const both = new Both({ "()": () => "called", "new()": Date });
    expect([both(), new both(5)]).toEqual(["called", new Date(5)]);
  });

  test("members may have the names of Object's", () => {
    const keys = ["__proto__", "constructor", "toString", "0", Symbol.iterator];
    const entries = (make) => Object.fromEntries(keys.map((key) => [key, make(key)]));
    const odd = new (define(entries(() => ({}))))(entries((key) => () => key));
    expect(keys.map((key) => ({ ...odd })[key]())).toEqual(keys);
  });

  test("a container can build it, and find its clean-up on the prototype before it has", () => {
    class Real {
      ngOnDestroy() {
        expect.unreachable();
      }
    }
    const MockFeed = define({ ngOnDestroy: { zero: "void" } }, { instanceOf: Real });
    const { ngOnDestroy } = MockFeed.prototype;
    expect([MockFeed.length, MockFeed.name]).toEqual([0, "MockRepo"]);
    expect(ngOnDestroy.call(new MockFeed({ ngOnDestroy: () => "given" }))).toBe("given");
    expect("ngOnDestroy" in MockRepo.prototype).toBe(false);
  });

  test.for([
    ..."OnChanges OnInit DoCheck DoBootstrap OnDestroy".split(" ").map((name) => `ng${name}`),
    ..."ContentInit ContentChecked ViewInit ViewChecked".split(" ").map((name) => `ngAfter${name}`),
    ..."ModuleInit ModuleDestroy ApplicationBootstrap ApplicationShutdown".split(" ").map((name) => `on${name}`),
    "beforeApplicationShutdown",
  ])("the hook %s needs no set-up, however it is declared", async (hook) => {
    const mockWith = (row) => new (define({ [hook]: row }))();
    for (const row of [{ zero: "void" }, {}, { omitted: true }]) expect(mockWith(row)[hook]()).toBeUndefined();
    await expect(mockWith({ zero: "void", async: true })[hook]()).resolves.toBeUndefined();
    for (const row of [{ optional: true }, { property: true }]) expect(mockWith(row)[hook]).toBeUndefined();
  });

  test.for(["dispose", "onInit", "ngOnDestroyed", "onModuleInitDone", Symbol.dispose])("%s is no hook", (key) => {
    expect(new (define({ [key]: { zero: "void" } }))()[key]).toThrow("Repo");
  });

  test("a module's mock is marked as one, and is its own default export unless it has another", () => {
    const os = new (define({ load: {} }, { module: true }))();
    const mail = new (define({}, { module: true, unchecked: { default: {} } }))({ default: () => "own" });
    expect([os.__esModule, os.default === os, Object.keys(os)]).toEqual([true, true, ["load"]]);
    expect([mail.__esModule, mail.default()]).toEqual([true, "own"]);
    expect(Object.assign(os, { __esModule: true, default: 1 }).default).toBe(1);
    expect(["__esModule" in new MockRepo(), "default" in new MockRepo()]).toEqual([false, false]);
  });

  test("mockFactory knows it and its constructor by the name of the type", () => {
    const MockCallable = define({}, { call: {} });
    for (const mock of [new MockRepo(), new MockCallable()]) expect(mockFactory(mock)(class Repo {})).toBe(mock);
    for (const Mock of [MockRepo, MockCallable]) expect(mockFactory(Mock)(class Repo {})).toBeInstanceOf(Mock);
  });

  test("a nested property holds a mock of its own, unless `initial` gives one", () => {
    const MockClient = define({ repo: { property: true, nested: MockRepo } });
    const repo = new MockRepo();
    expect(new MockClient().repo).toBeInstanceOf(MockRepo);
    expect(new MockClient().repo).not.toBe(new MockClient().repo);
    expect(new MockClient({ repo }).repo).toBe(repo);
  });
});
