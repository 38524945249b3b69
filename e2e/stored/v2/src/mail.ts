export function send(to: string): boolean {
  return to !== "";
}
