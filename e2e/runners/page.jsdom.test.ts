/** @jest-environment jsdom */
import { MockBus, MockPayments, matches } from "./kit.js";
import { test } from "./runner.js";

test("fails /Payments.open/ /@+1/: a missing call under jsdom", () => {
  new MockPayments().EXPECT().open();
});
test("fails /Unexpected call: Bus.send\\(\\[HTMLDivElement\\]\\)/: an element is printed by its class", () => {
  new MockBus().send(document.createElement("div"));
});
test("passes: jsdom's own values", () => {
  const form = (name: string) => {
    const data = new FormData();
    data.set("name", name);
    return data;
  };
  matches(form("Ann"), [form("Ann")], [form("Anne")]);
  matches(new URL("https://example.com/a"), [new URL("https://example.com/a")], [new URL("https://example.com/b")]);
  matches(document.body, [document.body], [document.createElement("body")]);
});

test("passes: forms match by the bytes of their files", () => {
  const form = (text: string) => {
    const data = new FormData();
    data.append("file", new Blob([text]));
    return data;
  };
  matches(form("a"), [form("a")], [form("b")]);
});
