import { beforeEach, test } from "vitest";
import { quietMailer } from "./helpers.js";
import { MockItems } from "./mocks/items.mock.js";
import { MockLog } from "./mocks/log.mock.js";
import { Shop } from "./shop.js";

let items: MockItems;

beforeEach(() => {
  items = new MockItems();
});

test("passes: another file's functions make the mocks", async () => {
  items.EXPECT().find("1").resolves(undefined).once();

  await new Shop(items, quietMailer(), new MockLog()).release("1");
});
