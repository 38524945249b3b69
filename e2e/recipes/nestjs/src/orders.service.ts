import { Inject, Injectable, NotFoundException } from "@nestjs/common";
import { OrdersRepository } from "./orders.repository";
import { PAYMENT_GATEWAY, type PaymentGateway } from "./payment-gateway";

@Injectable()
export class OrdersService {
  constructor(
    private readonly orders: OrdersRepository,
    @Inject(PAYMENT_GATEWAY) private readonly gateway: PaymentGateway,
  ) {}

  async pay(id: string): Promise<void> {
    const order = await this.orders.find(id);
    if (!order) throw new NotFoundException(`No order ${id}`);
    const { receipt } = await this.gateway.charge(order.cents);
    await this.orders.save({ ...order, receipt });
  }
}
