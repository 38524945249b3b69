import { beforeEach, expect, test } from "vitest";
import { mockItems, mockLog, quietMailer } from "./helpers.js";
import { Shop } from "./shop.js";

let items: ReturnType<typeof mockItems>;

beforeEach(() => {
  items = mockItems();
});

test("passes: another file's functions make the mocks", async () => {
  items.find.mockResolvedValue(undefined);

  await new Shop(items, quietMailer(), mockLog()).release("1");

  expect(items.find).toHaveBeenCalledWith("1");
});
