export interface Payments {
  status(id: string): Promise<"held" | "captured" | "refunded">;
  release(id: string): Promise<void>;
  refund(id: string, cents: number): Promise<{ accepted: boolean }>;
}

export interface Order {
  paymentId: string;
  cents: number;
}

export type Outcome = "cancelled" | "needs review";

export async function cancel({ paymentId, cents }: Order, payments: Payments): Promise<Outcome> {
  switch (await payments.status(paymentId)) {
    case "held":
      await payments.release(paymentId);
      return "cancelled";
    case "captured":
      return (await payments.refund(paymentId, cents)).accepted ? "cancelled" : "needs review";
    case "refunded":
      return "cancelled";
  }
}
