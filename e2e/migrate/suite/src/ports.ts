export interface Item {
  id: string;
  price: number;
  owner: { name: string; email: string };
}

export interface Store<T> {
  readonly region: string;
  get(id: string): Promise<T | undefined>;
  put(item: T): Promise<void>;
  all(): T[];
  close?(): void;
}

export interface Client {
  billing: { cards: { charge(amount: number): Promise<{ ok: boolean }> } };
  session(): { user(): { name: string } };
}

export interface Bus {
  send(message: unknown, topic?: string): string;
}

export interface Codec {
  read(input: string): string;
  read(input: number): number;
}

export type Notify = (text: string) => boolean;

export abstract class Logger {
  protected level = 1;
  abstract warn(text: string): void;
  abstract child(name: string): Logger;
}
