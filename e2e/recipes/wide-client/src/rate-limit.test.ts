import { expect, test } from "vitest";
import { withRedis } from "./context.js";
import { MockRedis } from "./mocks/ioredis/redis.mock.js";
import { isAllowed } from "./rate-limit.js";

test.concurrent("the first request starts the minute", async (t) => {
  const redis = new MockRedis({}, { test: t });
  redis.EXPECT().incr("requests:ada").resolves(1).once();
  redis.EXPECT().expire("requests:ada", 60).resolves(1).once();

  expect(await withRedis(redis, () => isAllowed("ada"))).toBe(true);
});

test.concurrent("a request over the limit is refused", async (t) => {
  const redis = new MockRedis({}, { test: t });
  redis.EXPECT().incr("requests:ada").resolves(101).once();

  expect(await withRedis(redis, () => isAllowed("ada"))).toBe(false);
});
