import { defineMock, type MemberSpec, type MockSpec, reset } from "../index.js";

// biome-ignore lint/suspicious/noExplicitAny: the types have tests of their own, on generated mocks
export type Loose = new (initial?: unknown, options?: unknown) => any;

export function define(name: string, members: Record<PropertyKey, MemberSpec>, spec?: MockSpec): Loose {
  return defineMock<PropertyKey>(name, members, spec) as Loose;
}

export const MockShop = define("Shop", {
  open: { zero: "void" },
  close: { zero: "void" },
  charge: { params: ["amount"], zero: "string" },
  save: { params: ["user"], zero: "void", async: true },
  find: { params: ["id"], zero: "undefined", async: true },
  load: { params: ["id"] },
  send: { params: ["message"], zero: "void" },
  greet: { params: ["name", "title"], zero: "void" },
  log: { params: ["level", "...parts"], zero: "void" },
  on: { params: ["topic"], zero: "this" },
  flush: { optional: true, zero: "void" },
  region: { property: true },
  label: { property: true, optional: true },
});

export function thrownBy(action: () => unknown): Error & { actual?: unknown; expected?: unknown } {
  try {
    action();
  } catch (error) {
    return error as Error;
  }
  throw new Error(`Nothing was thrown by ${action}`);
}

/** The message with its line numbers replaced, so that a test does not depend on where it stands. */
export function messageOf(action: () => unknown): string {
  return thrownBy(action).message.replace(/\.test\.ts:\d+/g, ".test.ts:N");
}

/** Whether `want`, as an expected argument, accepts `got`. */
export function accepts(want: unknown, got: unknown): boolean {
  const shop = new MockShop();
  shop.EXPECT().send(want);
  try {
    shop.send(got);
    return true;
  } catch (error) {
    if (!(error as Error).message.startsWith("Unexpected call: Shop.send")) throw error;
    reset(shop);
    return false;
  }
}
