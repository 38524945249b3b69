export function createToken(): string {
  return crypto.randomUUID();
}
