// Runners, printers and containers look at any value that they are handed. That is no use of it by the code under test.

import type { AnyFunction } from "../core/global-state.js";
import { captureSite, framesOf } from "../core/site.js";

const PACKAGES =
  "vitest|@vitest|chai|loupe|tinyspy|jest[\\w-]*|@jest|expect|pretty-format|mocha|jasmine-core|@nestjs.core|@angular.core";
const ONLOOKER = new RegExp(
  `node_modules[\\\\/](${PACKAGES})[\\\\/]|[( ]node:(internal/)?(util|assert|console|test_runner)\\b`,
);

/** Whether the code that ran into `trap`, a Proxy's handler that is now running, is one of those. */
export function isOnlooker(trap: AnyFunction): boolean {
  return ONLOOKER.test(framesOf(captureSite(trap))[0] ?? "");
}
