export enum Status {
  Draft = "draft",
  Sent = "sent",
}

export type Payment = { kind: "card"; last4: string } | { kind: "transfer"; dueDays: number };

export interface Invoice {
  id: string;
  status: Status;
  customer: { name: string; country: string; email: string | null };
  lines: { sku: string; cents: number; quantity: number }[];
  payment: Payment;
  issued: Date;
  note?: string;
}

export function total({ customer, lines, payment }: Invoice): number {
  const net = lines.reduce((sum, { cents, quantity }) => sum + cents * quantity, 0);
  const fee = payment.kind === "transfer" ? 50 : 0;
  return net * (customer.country === "NO" ? 1.25 : 1) + fee;
}
