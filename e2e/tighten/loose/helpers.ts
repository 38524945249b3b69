import { type MockOf, mockOf } from "mocker-ts/vitest/spies";
import type { Items, Log, Mailer } from "./shop.js";

export const mockItems = () => mockOf.deep<Items>();

export function mockLog(): MockOf<Log> {
  return mockOf();
}

export const quietMailer = () => mockOf<Mailer>({ send: async () => {} });
