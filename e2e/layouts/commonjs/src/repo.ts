import type { User } from "./user";

export interface Repo {
  find(id: string): Promise<User | undefined>;
}
