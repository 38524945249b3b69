export class Money {
  readonly #cents: number;
  constructor(cents: number) {
    this.#cents = cents;
  }
  toString(): string {
    return `${this.#cents} cents`;
  }
}

export class Member {
  constructor(
    readonly first: string,
    readonly last: string,
  ) {}
  get fullName(): string {
    return `${this.first} ${this.last}`;
  }
  isNamed(name: string): boolean {
    return this.fullName.includes(name);
  }
}

export interface Page<T> {
  items: T[];
  number: number;
}

export interface Account {
  id: string;
  owner: Member;
  balance: Money;
  rights: { admin: boolean; billing: boolean };
  home?: { city: string; zip: string };
}
