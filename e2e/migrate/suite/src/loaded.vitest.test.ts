import { expect, test, vi } from "vitest";
import { client } from "./database.js";
import type { Bus, Client } from "./ports.js";

const { bus } = await vi.hoisted(async () => {
  const { mock } = await import("vitest-mock-extended");
  return { bus: mock<Bus>() };
});

vi.mock("./database.js", async () => {
  const { mockDeep } = await vi.importActual<typeof import("vitest-mock-extended")>("vitest-mock-extended");
  return { client: mockDeep<Client>() };
});

test("passes: a library that a factory imports", () => {
  expect([client.billing.cards.charge(1), bus.send(1)]).toEqual([undefined, undefined]);
});
