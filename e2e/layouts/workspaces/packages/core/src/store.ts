import type { Frame } from "@acme/wire";
import type { User } from "./user.js";

export interface Store<T> {
  find(id: string): Promise<T | undefined>;
  audit(by: User, frame: Frame): void;
}
