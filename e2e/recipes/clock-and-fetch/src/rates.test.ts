import { inOrder } from "mocker-ts";
import { expect, test } from "vitest";
import { MockClock } from "./mocks/clock.mock.js";
import { MockFetch } from "./mocks/fetch.mock.js";
import { Rates } from "./rates.js";

const url = "https://rates.example/CHF";

test("keeps a rate for a minute", async () => {
  let now = 0;
  const fetch = new MockFetch();
  fetch.EXPECT()(url).resolves(new Response("1.05")).once();
  fetch.EXPECT()(url).resolves(new Response("1.07")).once();
  const rates = new Rates(new MockClock({ now: () => now }), fetch);

  expect(await rates.of("CHF")).toBe(1.05);
  now = 59_999;
  expect(await rates.of("CHF")).toBe(1.05);
  now = 60_000;
  expect(await rates.of("CHF")).toBe(1.07);
});

test("waits for as long as the server asks", async () => {
  const clock = new MockClock({ now: () => 0 });
  const fetch = new MockFetch();
  const tooMany = new Response(null, { status: 429, headers: { "Retry-After": "30" } });
  inOrder(
    fetch.EXPECT()(url).resolves(tooMany).once(),
    clock.EXPECT().sleep(30_000).once(),
    fetch.EXPECT()(url).resolves(new Response("1.05")).once(),
  );

  expect(await new Rates(clock, fetch).of("CHF")).toBe(1.05);
});

test("passes on a failure of the network", async () => {
  const fetch = new MockFetch();
  fetch.EXPECT()(url).rejects(new TypeError("fetch failed"));

  await expect(new Rates(new MockClock(), fetch).of("CHF")).rejects.toThrow("fetch failed");
});
