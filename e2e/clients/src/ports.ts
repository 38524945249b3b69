import type { EventEmitter } from "node:events";

export interface User {
  id: string;
  name: string;
  isBlocked: boolean;
}

export interface Users {
  find(id: string): Promise<User | undefined>;
  touch(id: string): Promise<void>;
}

export interface Socket extends EventEmitter {
  send(text: string): void;
}

export interface Logger {
  info(text: string): void;
  child(fields: object): Logger;
}
