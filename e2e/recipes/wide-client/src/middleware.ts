import type { Redis } from "ioredis";
import { withRedis } from "./context.js";
import { isAllowed } from "./rate-limit.js";

/** Only this file knows the real client. */
export function limited(redis: Redis, user: string, handle: () => Promise<Response>): Promise<Response> {
  return withRedis(redis, async () => ((await isAllowed(user)) ? handle() : new Response(null, { status: 429 })));
}
