// In a mock's type `this` is the mock, and a callback that takes it cannot stand for one that takes the target.
export class FieldOptions<T> {
  [other: string]: unknown;
  type?: T extends string ? StringConstructor : T extends (infer Item)[] ? FieldOptions<Item>[] : FieldOptions<T>;
  get?: (value: T, options?: this) => T | undefined;
  set?: (value: T, options?: this) => unknown;
  validate(_value: T): boolean {
    return true;
  }
}

interface Events {
  listener: (self: this) => void;
  close(): void;
}
export type NamedEvents = Events & { name: string };
