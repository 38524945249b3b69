import { execFileSync } from "node:child_process";
import { afterEach, expect, test, vi } from "vitest";
import { withLargerHeap } from "./heap.js";

afterEach(() => vi.unstubAllEnvs());

test("only the process that is started gets the settings, and the user's own win", () => {
  vi.stubEnv("GOGC", undefined);
  vi.stubEnv("GOMEMLIMIT", "1GiB");
  const script = "process.env.GOGC + ' ' + process.env.GOMEMLIMIT";
  expect(withLargerHeap(() => execFileSync(process.execPath, ["-p", script], { encoding: "utf8" }))).toBe("400 1GiB\n");
  expect([process.env.GOGC, process.env.GOMEMLIMIT]).toEqual([undefined, "1GiB"]);
});
