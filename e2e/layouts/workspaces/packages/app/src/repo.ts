import type { Store, User } from "@acme/core";
import type { ClientBase } from "pg";

export interface Repo extends Store<User>, Pick<ClientBase, "getTypeParser" | "query"> {}
