import { Inject, Optional, Inject as Wire } from "@nestjs/common";

export abstract class Orders {
  abstract total(id: string): number;
}
interface Store<T> {
  get(): T;
}

const InjectStore = (name: string) => Inject(`${name}Store`);
const Tagged = (): PropertyDecorator => () => {};
/** As a package's decorator does, it hides what it calls. */
const Hidden: () => PropertyDecorator = Reflect.get({ Inject }, "Inject").bind(undefined, "HIDDEN");

abstract class Base<T> {
  @InjectStore("text") protected readonly store!: Store<T>;
}

export class Fields extends Base<string> {
  @Wire(Orders) private readonly orders!: Orders;
  @Inject("URL") private readonly url!: string;
  @Optional() @Inject("LIMIT") private readonly limit: number = 10;
  @Optional() @Inject("AUDIT") private readonly audit?: { log(): string };
  @Tagged() readonly other?: Orders;

  constructor(private readonly backup: Orders) {
    super();
  }

  read() {
    return [this.orders.total("1"), this.backup.total("2"), this.store.get(), this.url, this.limit, this.audit?.log()];
  }
}

export class Unseen {
  @Hidden() orders!: Orders;

  read(): number | undefined {
    try {
      return this.orders?.total("1");
    } catch {
      return undefined;
    }
  }
}
