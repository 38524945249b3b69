import { beforeEach } from "@jest/globals";
import { mockDeep, mockReset } from "jest-mock-extended";
import type { Client } from "../ports.js";

export const client = mockDeep<Client>();

beforeEach(() => {
  mockReset(client);
});
