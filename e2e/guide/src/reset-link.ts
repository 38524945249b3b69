import { createToken } from "./tokens.js";

export function resetLink(): string {
  return `https://example.com/reset/${createToken()}`;
}
