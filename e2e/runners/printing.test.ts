// Printing a mock is no use of it, whatever members its type has.
import { format, inspect } from "node:util";
import { defineMock, verify } from "mocker-ts";
import { refused } from "./kit.js";
import { test } from "./runner.js";

const MockConnection = defineMock("Connection", {
  [Symbol.for("nodejs.util.inspect.custom")]: { params: ["depth"] },
  [Symbol.for("Deno.customInspect")]: {},
  jasmineToString: {},
});
const MockDocument = defineMock("Document", {
  toJSON: {},
  toString: {},
  inspect: {},
  hasAttribute: { params: ["name"] },
  nodeType: { property: true },
  href: { property: true },
});

test("passes: each printer at hand prints a mock", () => {
  const { Bun, Deno, jasmine } = globalThis;
  const printers = [inspect, (value) => format("%s", value), Bun?.inspect, Deno?.inspect, jasmine?.pp];
  for (const mock of [new MockConnection(), new MockDocument()]) {
    for (const print of printers) print?.(mock);
    verify(mock);
  }
});
test("passes: the code under test may not call what printers may", () => {
  const document = new MockDocument();
  refused(document, () => JSON.stringify(document));
  refused(document, () => `${document}`);
  refused(document, () => document.inspect(2, {}));
});
