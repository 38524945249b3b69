import type { User } from "./user.js";

export interface Repo {
  find(id: string): Promise<User | undefined>;
}
