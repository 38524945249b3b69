import type { PrismaClient } from "./prisma/client.js";

export function withdraw(prisma: PrismaClient, id: number, amount: number): Promise<number> {
  return prisma.$transaction(async (tx) => {
    const account = await tx.account.findUniqueOrThrow({ where: { id }, select: { balance: true } });
    const balance = account.balance - amount;
    await tx.account.update({ where: { id }, data: { balance } });
    return balance;
  });
}
