import type { Payments } from "./ports.js";

export interface Job {
  name: string;
  payments: Payments;
  run(): void;
}

export class Shop {
  constructor(readonly payments: Payments) {
    payments.open();
  }
}
