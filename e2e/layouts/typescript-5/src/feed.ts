import type { EventEmitter } from "node:events";
import type { User } from "@models";

import Pool = require("./legacy/pool");

export interface Feed extends Pick<EventEmitter, "removeAllListeners"> {
  push(user: User, body: Buffer, pool: Pool): void;
}
