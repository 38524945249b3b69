import type { User } from "models/user";

export interface Repo {
  find(id: string): Promise<User | undefined>;
}
