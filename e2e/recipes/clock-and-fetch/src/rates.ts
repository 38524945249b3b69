export interface Clock {
  now(): number;
  sleep(milliseconds: number): Promise<void>;
}

const MAX_AGE = 60_000;

/** Exchange rates, each kept for a minute. */
export class Rates {
  private readonly known = new Map<string, { rate: number; at: number }>();

  constructor(
    private readonly clock: Clock,
    private readonly fetch: typeof globalThis.fetch,
  ) {}

  async of(currency: string): Promise<number> {
    const known = this.known.get(currency);
    if (known && this.clock.now() - known.at < MAX_AGE) return known.rate;
    const rate = await this.download(`https://rates.example/${currency}`);
    this.known.set(currency, { rate, at: this.clock.now() });
    return rate;
  }

  private async download(url: string): Promise<number> {
    let response = await this.fetch(url);
    if (response.status === 429) {
      await this.clock.sleep(Number(response.headers.get("Retry-After") ?? 1) * 1000);
      response = await this.fetch(url);
    }
    if (!response.ok) throw new Error(`${url} answered ${response.status}`);
    return Number(await response.text());
  }
}
