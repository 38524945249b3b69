export class Money {
  readonly #cents: number;

  constructor(cents: number) {
    this.#cents = cents;
  }

  get cents(): number {
    return this.#cents;
  }
}

export class Member {
  constructor(private readonly props: { name: string }) {}

  get name(): string {
    return this.props.name;
  }

  greet(): string {
    return `Hello, ${this.name}`;
  }
}

export interface Order {
  id: string;
  total: Money;
}

export interface Prices {
  of(id: string): Promise<Money>;
}

export interface Files {
  realpath: { (path: string): string; native(path: string): string };
}

export interface Form {
  value: { (): string; set(value: string): void };
}

export interface Query extends PromiseLike<string[]> {
  where(name: string): Query;
}

export interface Database {
  table(name: string): { select(): Query };
  raw(text: string): Query;
}

export class Till {
  constructor(
    readonly prices: Prices,
    readonly float: Money,
  ) {}
}
