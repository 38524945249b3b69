export type { Store } from "./store.js";
export type { User } from "./user.js";
