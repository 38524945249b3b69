import type { Account, Money, Page } from "./domain.js";

export interface Bank {
  total(): Promise<Money>;
  accounts(): Page<Account>;
}
