import { arg, chain, partial } from "mocker-ts";
import { expect, test } from "vitest";
import { MockPrismaClient } from "./mocks/prisma-client.mock.js";
import { withdraw } from "./withdraw.js";

test("lowers the balance", async () => {
  const prisma = new MockPrismaClient();
  const where = { id: 1 };
  prisma
    .EXPECT()
    .$transaction(arg.ofType("function"))
    .runAndReturn((work) => work(prisma));
  chain(prisma, (p) => p.account.findUniqueOrThrow({ where, select: { balance: true } })).resolves({ balance: 50 });
  chain(prisma, (p) => p.account.update({ where, data: { balance: 30 } })).resolves(partial({}));

  expect(await withdraw(prisma, 1, 20)).toBe(30);
});

test("the row has what `select` chose, and a list of steps runs in a transaction too", async () => {
  const prisma = new MockPrismaClient();
  const owners = chain(prisma, (p) => p.account.findMany({ select: { owner: true } }));
  // @ts-expect-error not selected
  owners.resolves([{ balance: 50 }]);
  owners.resolves([{ owner: "Ann" }]);
  prisma
    .EXPECT()
    .$transaction([arg.any()])
    .runAndReturn((steps) => Promise.all(steps));

  expect(await prisma.$transaction([prisma.account.findMany({ select: { owner: true } })])).toEqual([
    [{ owner: "Ann" }],
  ]);
});
