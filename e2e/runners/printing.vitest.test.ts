// Each way in which Vitest prints a value. It also runs in a browser, where the lines in a message need a source map.
import { unused, verify } from "mocker-ts";
import { defineMock } from "mocker-ts/vitest";
import { expect, test, vi } from "vitest";

export interface OnlyInTheSource {
  readonly takesLinesThatTheBrowserLacks: true;
}

const MockDocument = defineMock("Document", {
  toJSON: {},
  toString: {},
  inspect: {},
  hasAttribute: { params: ["name"] },
  nodeType: { property: true },
  tagName: { property: true },
  $$typeof: { property: true },
  href: { property: true },
});

const failing = {
  toBe: (value) => expect(value).toBe(1),
  toEqual: (value) => expect([value]).toEqual([]),
  toHaveBeenCalledWith(value) {
    const spy = vi.fn();
    spy(value);
    expect(spy).toHaveBeenCalledWith();
  },
};

test("passes: a failed matcher's message uses neither a mock nor a placeholder", () => {
  for (const value of [new MockDocument(), unused()]) {
    for (const assertion of Object.values(failing)) expect(() => assertion(value)).toThrow(/^expected/);
  }
});
test("passes: nor does a snapshot or a log", () => {
  expect(new MockDocument()).toMatchInlineSnapshot(`"[mock of Document]"`);
  console.log(new MockDocument());
});
test("fails /^AssertionError(?!.*Unexpected)/: nor does the diff of a test that fails", () => {
  expect({ found: new MockDocument(), spare: unused() }).toEqual({ found: 1, spare: 1 });
});
test("fails /^Error: own(?!.*Unexpected)/: nor does an error that holds a mock", () => {
  throw Object.assign(new Error("own"), { document: new MockDocument() });
});
test("passes: a call counts if it comes through a spy, or from a toJSON that a printer called", () => {
  const document = new MockDocument();
  expect(vi.fn(document.toJSON)).toThrow("Unexpected call");
  expect(() => verify(document)).toThrow("Document.toJSON");
  expect(() => expect({ toJSON: () => document.inspect() }).toMatchInlineSnapshot(`"never printed"`)).toThrow();
  expect(() => verify(document)).toThrow("Document.inspect");
});
test("fails /set at @+2/: a message names the line in the source", () => {
  const document = new MockDocument();
  document.EXPECT().hasAttribute("id").returns(true);
  document.hasAttribute("class");
});
