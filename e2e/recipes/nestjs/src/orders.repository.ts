import { Injectable } from "@nestjs/common";

export interface Order {
  id: string;
  cents: number;
  receipt?: string;
}

@Injectable()
export class OrdersRepository {
  private readonly orders = new Map<string, Order>();

  async find(id: string): Promise<Order | undefined> {
    return this.orders.get(id);
  }

  async save(order: Order): Promise<void> {
    this.orders.set(order.id, order);
  }
}
