export interface Store<T> {
  name: string;
  get(key: string): Promise<T | undefined>;
  put(key: string, ...values: T[]): Promise<void>;
  count(): number;
  scoped(prefix: string): this;
  flush?(): void;
}

export interface Notify {
  (text: string): void;
  new (topic: string): Date;
}

export interface Clock {
  now(): number;
}

export class Client extends Set<string> {
  declare store: Store<number>;
  EXPECT(): void {}
}
