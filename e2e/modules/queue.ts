export class Queue {
  #jobs: string[] = [];

  constructor(readonly name: string) {}

  static open(name: string): Queue {
    return new Queue(name);
  }

  push(job: string): number {
    return this.#jobs.push(job);
  }

  on(_event: string, _listener: () => void): this {
    return this;
  }

  child(name: string): Queue {
    return new Queue(name);
  }
}

export async function connect(url: string): Promise<Queue> {
  return new Queue(url);
}

export function watch(_options: { queue: Queue }): void {}
