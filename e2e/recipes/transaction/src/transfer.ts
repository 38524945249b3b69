export interface Transaction {
  begin(): Promise<void>;
  commit(): Promise<void>;
  rollback(): Promise<void>;
}

export interface Ledger {
  debit(account: string, cents: number): Promise<void>;
  credit(account: string, cents: number): Promise<void>;
}

export interface Transfer {
  from: string;
  to: string;
  cents: number;
}

export async function transfer({ from, to, cents }: Transfer, transaction: Transaction, ledger: Ledger): Promise<void> {
  await transaction.begin();
  try {
    await ledger.debit(from, cents);
    await ledger.credit(to, cents);
    await transaction.commit();
  } catch (error) {
    await transaction.rollback();
    throw error;
  }
}
