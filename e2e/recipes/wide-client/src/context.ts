import { AsyncLocalStorage } from "node:async_hooks";
import type { RedisApi } from "./redis-api.js";

const storage = new AsyncLocalStorage<RedisApi>();

export function withRedis<T>(redis: RedisApi, work: () => T): T {
  return storage.run(redis, work);
}

export function currentRedis(): RedisApi {
  const redis = storage.getStore();
  if (!redis) throw new Error("currentRedis was called outside withRedis");
  return redis;
}
