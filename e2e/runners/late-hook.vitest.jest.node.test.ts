import { beforeAll, beforeEach, describe, test } from "./runner.js";

// No import of mocker at the top of this file: the adapter first loads while a top-level hook runs.
let MockPayments: typeof import("./mocks/payments.mock.js").MockPayments;
beforeAll(async () => {
  ({ MockPayments } = await import("./mocks/payments.mock.js"));
});

test("fails /Payments.open/: a mock that was imported in beforeAll", () => void new MockPayments().EXPECT().open());

describe("made in beforeEach", () => {
  beforeEach(() => void new MockPayments().EXPECT().close());
  test("fails /Payments.close/: it belongs to that test", () => {});
});
