import { NO_RESPONSE, type Response } from "./response.js";
import type { Site } from "./site.js";

/** One stub. Its fields are replaced, never changed in place, so a shallow copy can restore it. */
export class StubRecord {
  /** One for each call in turn. The last repeats. */
  responses: readonly Response[] = [NO_RESPONSE];
  taken = 0;

  constructor(readonly site: Site) {}

  next(): Response {
    return this.responses[Math.min(this.taken, this.responses.length - 1)] as Response;
  }
}
