export interface Item {
  id: string;
  owner?: string;
}

export interface Items {
  find(id: string): Promise<Item | undefined>;
  save(item: Item): Promise<Item>;
  remove(id: string): Promise<void>;
  isReserved(id: string): Promise<boolean>;
}

export interface Mailer {
  send(to: string, text: string): Promise<void>;
}

export interface Log {
  info(text: string): void;
}

export interface Settings {
  sender: string;
  locale: string;
}

export interface Database {
  orders: { count(owner: string): Promise<number>; clear(owner: string): Promise<void> };
  transaction(steps: Promise<unknown>[]): Promise<unknown[]>;
  transaction<Result>(work: (database: Database) => Promise<Result>): Promise<Result>;
}

export class Shop {
  constructor(
    private readonly items: Items,
    private readonly mailer: Mailer,
    private readonly log: Log,
  ) {}

  async sell(id: string, buyer: string): Promise<boolean> {
    const item = await this.items.find(id);
    if (!item || item.owner) return false;
    await this.items.save({ ...item, owner: buyer });
    await this.mailer.send(buyer, `You own ${id}`).catch(() => {});
    this.log.info("sold");
    return true;
  }

  async sellAll(ids: string[], buyer: string): Promise<void> {
    for (const id of ids) await this.sell(id, buyer);
  }

  async add(): Promise<Item> {
    const item = { id: String(Math.random()) };
    await this.items.save(item);
    return item;
  }

  async release(id: string): Promise<void> {
    const item = await this.items.find(id);
    if (item) await this.items.save(Object.assign(item, { owner: undefined }));
  }

  async describe(id: string): Promise<string> {
    const { owner } = await this.items.save({ id });
    return owner ? "owned" : "free";
  }

  async hold(id: string): Promise<void> {
    if (await this.items.isReserved(id)) return;
    this.log.info(id.toUpperCase());
  }

  async drain(): Promise<number> {
    let count = 0;
    while (await this.items.find("next")) count++;
    return count;
  }
}

export async function closeAccount(database: Database, owner: string): Promise<boolean> {
  if ((await database.orders.count(owner)) === 0) return false;
  await database.orders.clear(owner);
  return true;
}

export function closeAtomically(database: Database, owner: string): Promise<boolean> {
  return database.transaction((inner) => closeAccount(inner, owner));
}

/** As a container does with each of its providers. */
export function shutDown(provider: object): void {
  Reflect.get(provider, "onModuleDestroy")?.();
}

export function signature({ sender }: Settings): string {
  return `Yours, ${sender}`;
}
