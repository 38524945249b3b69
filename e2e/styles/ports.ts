export interface User {
  email: string;
}

export interface UserRepository {
  readonly region: string;
  /** Finds a user by address. */
  findByEmail(email: string): Promise<User | undefined>;
  save(user: User): Promise<void>;
  count(): number;
  newest(): User;
  load(id: number): User;
  load(ids: number[], limit: number): User[];
  pluck<K extends keyof User>(key: K): User[K][];
  close?(): void;
}

export interface Notify {
  (message: string): boolean;
  new (channel: string): Date;
  name: string;
}

export class ChatClient {
  private token = "secret";
  private mock = false;
  readonly chat = {
    post: (_text: string): string => this.token,
  };
  timeout = 30;
  get(_key: string): string | null {
    return null;
  }
  flush(): boolean {
    return this.mock;
  }
}

interface Query {
  (text: string): number;
  url: string;
  dry(text: string): string;
}

export interface Api {
  query: Query;
  spare?: Query;
}
