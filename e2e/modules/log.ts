export function info(text: string): void {
  throw new Error(`really logged ${text}`);
}
