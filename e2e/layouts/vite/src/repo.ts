import type { User } from "@/user.ts";

export interface Repo {
  find(id: string): Promise<User | undefined>;
}
