export interface IStore<T extends { id: string }> {
  find(id: string): Promise<T | undefined>;
  pick<K extends keyof T>(id: string, key: K): T[K];
}

export interface Logger {
  info(message: string): void;
  level(): number;
  child(name: string): Logger;
}

export interface Order {
  id: string;
  lines: { cents: number }[];
}

export class Client {
  constructor(readonly logger: Logger) {}
  count(): number {
    return 1;
  }
}

export class Shop {
  constructor(
    private readonly orders: IStore<Order>,
    private readonly logger: Logger,
  ) {}
  async total(id: string): Promise<number> {
    this.logger.child("shop").info(id);
    return (await this.orders.find(id))?.lines.reduce((sum, { cents }) => sum + cents, 0) ?? 0;
  }
}
