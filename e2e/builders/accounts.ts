export type Invite = { state: "sent"; to: string; note?: string } | { state: "used"; usedBy: string; note?: string };

export interface Account {
  id: string;
  email: string | null;
  status: "open" | "closed";
  home?: { city: string; geo?: { lat: number } };
  lines: { sku: string; note?: string }[];
  next?: Account;
  opened: Date;
  readonly code?: string;
  onChange?: (count: number) => void;
  invite: Invite;
}

/** It reaches so many objects that its builder and that of `Branch` share a table. */
export interface Bank {
  accounts: Account[];
  branches: Branch[];
  rates: { a: { n: 1 }; b: { n: 2 }; c: { n: 3 }; d: { n: 4 } };
}

export interface Branch {
  bank: Bank;
}
