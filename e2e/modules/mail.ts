export async function send(to: string, text: string): Promise<void> {
  throw new Error(`really sent ${text} to ${to}`);
}

export default function greeting(name: string): string {
  return `Hello, ${name}`;
}

export class Bounce extends Error {}

export enum Priority {
  Low,
  High,
}
