declare const brand: unique symbol;

export enum Status {
  Open = "open",
  Closed = "closed",
}

export class Price {
  cents = 1;
  currency = "EUR";
}

export interface Order {
  status: Status;
  owner: { id: `user-${number}`; name: string } | { id: `team-${number}`; size: bigint };
  lines: { sku: string; gift: boolean; price?: Price }[];
  notes: Record<string, { text: string | null; extra: unknown }>;
  route: [number, { stop: string }?, ...string[]];
  ends: [...string[], number];
  placed: Date;
  stock: Promise<number>;
  parent?: Order;
  cancel(): void;
}

export type Receipt = { total: number } & { [brand]: true };

export interface Ledger {
  add(cents: number): void;
}

export class Shop {
  readonly held: unknown[];
  constructor(ledger: Ledger, name: string, limit?: number, ...tags: string[]) {
    ledger.add(0);
    this.held = [name, limit, tags];
  }
}

export function createGreeter({ say, subject }: { say: (text: string) => void; subject: string }): () => void {
  return () => say(`Hello, ${subject}`);
}
