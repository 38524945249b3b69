import { expect, test, vi } from "vitest";
import type { MemberSpec } from "../index.js";
import type { Loose } from "../testing/mocks.js";
import { spyDefiner } from "./spy.js";

function define(members: Record<string, MemberSpec>, spec = {}) {
  const spy = (name: string, implementation: () => unknown) => vi.fn(implementation).mockName(name);
  return spyDefiner()<string>("Repo", members, { spy, ...spec }) as Loose;
}

const MEMBERS = {
  save: { zero: "void", async: true },
  load: {},
  flush: { optional: true },
  region: { property: true },
  ping: { omitted: true },
  status: { property: true, omitted: true },
} as const;

test("each method is a named spy, which throws until it has an implementation", () => {
  const repo = new (define(MEMBERS))({ load: () => 1, region: "eu" });
  expect([repo.load("a"), repo.region, repo.save.getMockName()]).toEqual([1, "eu", "Repo.save"]);
  expect(repo.load).toHaveBeenCalledWith("a");
  expect(repo.save).toThrow(/Repo.save has no implementation.*mockImplementation/);
  expect(Object.keys(repo)).toEqual(["save", "load", "ping", "region"]);
});

test("with stub, it returns the zero value where there is one", async () => {
  const repo = new (define(MEMBERS, { stub: true }))();
  await expect(repo.save()).resolves.toBeUndefined();
  expect(repo.load).toThrow("Repo.load");
});

test("an optional method comes from initial, and omitted members fail when used", () => {
  const repo = new (define(MEMBERS))({ flush: () => 1 });
  expect(vi.isMockFunction(repo.flush)).toBe(true);
  expect(repo.ping).toThrow("`members`");
  expect(() => repo.status).toThrow("`members`");
  repo.status = "up";
  expect(repo.status).toBe("up");
});

test("a required property fails when read before it is set, though not when printed or compared", () => {
  const repo = new (define({ ...MEMBERS, label: { property: true, optional: true } }))();
  expect(() => repo.region).toThrow("Repo.region was read, but never set");
  expect([repo.label, JSON.stringify(repo)]).toEqual([undefined, "{}"]);
  expect(() => expect(repo).toEqual({})).toThrow("to deeply equal");
  repo.region = "eu";
  expect({ ...repo }.region).toBe("eu");
});

test("a callable or constructor is itself the spy", () => {
  const double = new (define({ load: {} }, { call: {} }))((n: number) => n * 2);
  expect(double(2)).toBe(4);
  expect(double).toHaveBeenCalledWith(2);
  expect(double.load).toThrow("Repo.load");
  const Maker = define({}, { construct: {} });
  expect(new new Maker(Date)(5)).toEqual(new Date(5));
  expect(() => new new Maker()()).toThrow("new Repo has no implementation");
});

test("nested and instanceOf", () => {
  class Client {}
  const client = new (define({ repo: { property: true, nested: define(MEMBERS) } }, { instanceOf: Client }))();
  expect(client).toBeInstanceOf(Client);
  expect(vi.isMockFunction(client.repo.save)).toBe(true);
});
