export const PAYMENT_GATEWAY = Symbol("PaymentGateway");

export interface PaymentGateway {
  charge(cents: number): Promise<{ receipt: string }>;
}
