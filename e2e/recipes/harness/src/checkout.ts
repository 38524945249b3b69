import type { Notify, Orders } from "./ports.js";

export class Checkout {
  readonly #orders: Orders;
  readonly #notify: Notify;
  readonly #sender: string;

  constructor(orders: Orders, notify: Notify, sender: string) {
    this.#orders = orders;
    this.#notify = notify;
    this.#sender = sender;
  }

  async pay(id: string): Promise<void> {
    const order = await this.#orders.find(id);
    if (order) await this.#notify(order.customer.name, `Thanks from ${this.#sender}`);
  }
}

export function createReminder({ notify, now }: { notify: Notify; now: () => Date }) {
  const year = now().getUTCFullYear();
  return { remind: (to: string) => notify(to, `Your order of ${year} is unpaid`) };
}
