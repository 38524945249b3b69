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

export interface Loader<T> {
  load(id: string): Promise<T>;
  load(ids: string[], limit: number): Promise<T[]>;
  state(): "idle";
  state(verbose: true): { kind: "busy" };
  convert<U>(value: U): U;
  first: T;
  retry: { (): void; (times: number): void; limit: number };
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
