export interface Order {
  id: string;
  cents: number;
  customer: { name: string; email: string };
}

export interface Orders {
  find(id: string): Promise<Order | undefined>;
}

export type Notify = (to: string, text: string) => Promise<void>;
