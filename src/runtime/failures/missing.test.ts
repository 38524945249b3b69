import { expect, test } from "vitest";
import { stateOf } from "../core/brand.js";
import { standingFailures } from "../lifecycle/verification.js";
import { MockShop, thrownBy } from "../testing/mocks.js";

test("each call that the member got says what became of it", () => {
  const shop = new MockShop();
  thrownBy(() => shop.send(1));
  const opening = shop.EXPECT().open();
  shop.EXPECT().send(1).twice().after(opening);
  thrownBy(() => shop.send(1));
  thrownBy(() => shop.send(2));
  shop.open();
  shop.send(1);
  shop.EXPECT().send(3);
  shop.send(3);
  expect(
    standingFailures(stateOf(shop)!).at(-1)?.explain().message.replace(/:\d+/g, ":N"),
  ).toContain(`expected twice, but called once

  send got these 5 calls:
    send(1)  made before this expectation was set
    send(1)  refused as out of order
    send(2)  refused as unexpected
    send(1)  taken by this expectation
    send(3)  taken by the expectation at missing.test.ts:N`);
});
