import type { Client } from "./ports.js";

export const client = {} as Client;
