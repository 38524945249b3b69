import { inOrder } from "mocker-ts";
import { expect, test } from "vitest";
import { MockLedger } from "./mocks/ledger.mock.js";
import { MockTransaction } from "./mocks/transaction.mock.js";
import { transfer } from "./transfer.js";

const rent = { from: "ada", to: "bob", cents: 500 };
const transaction = new MockTransaction();
const ledger = new MockLedger();

test("rolls back a debit whose credit fails", async () => {
  inOrder(
    transaction.EXPECT().begin().once(),
    ledger.EXPECT().debit("ada", 500).once(),
    ledger.EXPECT().credit("bob", 500).rejects(new Error("account closed")).once(),
    transaction.EXPECT().rollback().once(),
  );

  await expect(transfer(rent, transaction, ledger)).rejects.toThrow("account closed");
});

test("writes both entries, in either order, inside the transaction", async () => {
  const begin = transaction.EXPECT().begin().once();
  const debit = ledger.EXPECT().debit("ada", 500).once().after(begin);
  const credit = ledger.EXPECT().credit("bob", 500).once().after(begin);
  transaction.EXPECT().commit().once().after(debit, credit);

  await transfer(rent, transaction, ledger);
});
