export interface User {
  id: string;
  name: string;
}

export interface UserRepository {
  findByEmail(email: string): Promise<User | undefined>;
  save(user: User): Promise<void>;
  rename(id: string, name: string): void;
  count(): number;
  create(name: string): Promise<User>;
  region: string;
}

export type Notify = (text: string) => Promise<void>;

export interface Files {
  realpath: { (path: string): string; native(path: string): string; cacheSize: number };
}
