import { placeOf, type Site, startStackAt } from "./site.js";

interface Sides {
  readonly actual: unknown;
  readonly expected: unknown;
  /** Whether a runner's own diff of the two would add to the message. */
  readonly showDiff: boolean;
}

/** An unexpected or missing call. */
export class Failure extends Error {
  declare readonly actual: unknown;
  declare readonly expected: unknown;
  declare readonly showDiff: boolean;
  declare readonly site: Site;

  constructor(message: string, site: Site, { actual, expected, showDiff }: Sides) {
    super(message);
    const hidden = (value: unknown) => ({ value, writable: true, configurable: true });
    Object.defineProperties(this, { name: hidden("MockError"), showDiff: hidden(showDiff), site: hidden(site) });
    Object.assign(this, { actual, expected });
    startStackAt(this, site);
  }
}

const MOST_FAILURES = 20;

/** What is worth showing: each message once, and none that one of the test's `errors` already holds. */
export function unreported(failures: readonly Failure[], errors: readonly unknown[] = []): Failure[] {
  const shown = errors.flatMap((error) => messagesOf(error));
  const distinct = new Map<string, Failure>();
  for (const failure of failures) if (!distinct.has(failure.message)) distinct.set(failure.message, failure);
  const fresh = [...distinct.values()].filter(({ message }) => !shown.some((text) => text.includes(message)));
  const rest = fresh.splice(MOST_FAILURES);
  return rest[0] ? [...fresh, new Failure(`… and ${rest.length} more failures`, rest[0].site, rest[0])] : fresh;
}

function messagesOf(error: unknown, depth = 0): string[] {
  if (typeof error !== "object" || error === null || depth > 5) return [];
  const { message, cause } = error as Error;
  return [String(message), ...messagesOf(cause, depth + 1)];
}

/** For where only one error can be thrown. */
export function throwTogether(failures: readonly Failure[]): void {
  const [first] = failures;
  if (!first) return;
  if (failures.length === 1) throw first;
  const parts = failures.map(({ message, site }, index) => {
    const place = placeOf(site);
    return `${index + 1}) ${message}${message.includes(place) ? "" : `\n  called at ${place}`}`;
  });
  throw new Failure([`${failures.length} mock failures`, ...parts].join("\n\n"), first.site, first);
}
