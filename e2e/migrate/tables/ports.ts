export interface User {
  id: string;
  name: string;
}

export class Repo {
  get region(): string {
    return "real";
  }
  find(id: string): string {
    return `real ${id}`;
  }
  async load(id: string): Promise<string> {
    return this.find(id);
  }
  save(_value: unknown): void {}
  count(): number {
    return 0;
  }
  newest(): User {
    return { id: "1", name: "Ann" };
  }
}

export interface Client {
  billing: { charge(amount: number): boolean };
  session(): { user(): string };
}

export type Notify = (text: string) => void;
