import { currentRedis } from "./context.js";

const REQUESTS_A_MINUTE = 100;

export async function isAllowed(user: string): Promise<boolean> {
  const redis = currentRedis();
  const key = `requests:${user}`;
  const count = await redis.incr(key);
  if (count === 1) await redis.expire(key, 60);
  return count <= REQUESTS_A_MINUTE;
}
