import { expect, test } from "vitest";
import { Status, total } from "./invoice.js";
import { makeInvoice } from "./mocks/invoice.data.js";

test("adds Norwegian tax", () => {
  const invoice = makeInvoice({ customer: { country: "NO" }, lines: [{ cents: 100, quantity: 2 }] });

  expect(total(invoice)).toBe(250);
});

test("charges for a transfer", () => {
  expect(total(makeInvoice({ payment: { kind: "transfer" } }))).toBe(50);
});

test("starts from zero values", () => {
  expect(makeInvoice()).toStrictEqual({
    id: "",
    status: Status.Draft,
    customer: { name: "", country: "", email: null },
    lines: [],
    payment: { kind: "card", last4: "" },
    issued: new Date(0),
  });
});
