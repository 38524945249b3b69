export enum Priority {
  Low = 1,
  High = 2,
}

export class Outbox {
  push(text: string): number {
    return text.length;
  }
}

export function connect(): Outbox {
  return new Outbox();
}

export function send(to: string, priority: Priority): string {
  return `${to} ${priority}`;
}
