export interface User {
  id: string;
  name: string;
  address: { city: string; zip?: string };
  tags: string[];
}

export interface Users {
  find(id: string): Promise<User | undefined>;
  save(user: User): Promise<void>;
  maybe(user?: User | null): void;
  fork(): Promise<[this, this]>;
  count(): number;
  rename(id: string, name: string | null): void;
  tag(tags: readonly string[], role?: "admin" | "guest"): this;
  log(level: string, ...parts: readonly unknown[]): void;
  parse(text: string): string;
  parse(code: number, radix: number): number;
  pick(choice: string | number): void;
  fail(error: Error): void;
  index(byName: Map<string, User>): void;
  isUser(value: unknown): value is User;
  map<T>(convert: (user: User) => T): T[];
  clicked(this: Date, times: number): number;
  query(): PromiseLike<number> & { cancel(): void };
  region: string;
  label?: string;
  flush?(): void;
}

export interface Store<T> {
  get(key: string): Promise<T>;
  put(key: string, value: T): T;
}

/** Its members say less of `T` than its name does. */
export interface Table<T> {
  column(name: keyof T & string): void;
}

export interface Loader<T> {
  load(id: string): Promise<T>;
  load(ids: string[], limit: number): Promise<T[]>;
  state(): "idle";
  state(verbose: true): { kind: "busy" };
  convert<U>(value: U): U;
  first: T;
  retry: { (): void; (times: number): void; limit: number };
}

export interface Session {
  user: User;
  kind<T extends string = "http">(): T;
  http(): { request<T = unknown>(): T; response(): { status: number; sent: boolean } };
}

export interface Database {
  transaction<T>(steps: Promise<T>[]): Promise<T[]>;
  transaction<T>(work: (tx: Database) => Promise<T>): Promise<T>;
  from(table: "users"): { where(id: string): { rows(): Promise<User[]>; count: number } };
  many(kind: 1): "one";
  many(kind: 2): 2;
  many(kind: 3): 3;
  many(kind: 4): 4;
  many(kind: 5): 5;
  many(kind: 6): 6;
  many(kind: 7): 7;
  many(kind: 8): 8;
}

export declare class Emitter {
  on(event: string, listener: () => void): this;
}

export interface Socket extends Emitter {
  send(text: string): void;
}

export interface Parse {
  (text: string): string;
  (code: number): number;
}

export type Notify = (text: string) => Promise<void>;

export interface Logger {
  (line: string): void;
  level: "quiet" | "loud";
}

export type UserClass = new (id: string) => User;

export interface Described {
  constructor: string;
  toString(radix: number): string;
  size: number;
}

export interface Commands {
  [name: string]: (...words: string[]) => number;
  help(): number;
}

export declare class Vault {
  private secret: string;
  open(): boolean;
}
