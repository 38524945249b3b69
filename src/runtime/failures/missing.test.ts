import { expect, test } from "vitest";
import { verify } from "../index.js";
import { MockShop, messageOf, thrownBy } from "../testing/mocks.js";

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
  expect(messageOf(() => verify(shop))).toContain(`expected twice, but called once

  send got these 5 calls:
    send(1)  made before this line was set
    send(1)  refused as out of order
    send(2)  refused as unexpected
    send(1)  taken by this line
    send(3)  taken by the line at missing.test.ts:N`);
});
