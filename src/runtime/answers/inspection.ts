// Runners, printers and containers look at any value that they are handed. That is no use of it by the code under test.

import type { Invocation } from "../core/call.js";
import { isPrintHook } from "../core/print-hooks.js";
import { captureSite, framesOf } from "../core/site.js";
import type { AnyFunction } from "../core/values.js";

const PACKAGES =
  "vitest|@vitest|chai|loupe|tinyspy|jest[\\w-]*|@jest|expect|pretty-format|mocha|jasmine-core|@nestjs.core|@angular.core";
const INSPECTOR = new RegExp(
  `node_modules[\\\\/](${PACKAGES})[\\\\/]|[( ]node:(internal/)?(util|assert|console|test_runner)\\b`,
);

/** The frames of the code that prints values in Node, Deno, Bun, Jest, Vitest, Chai, Mocha and Jasmine. */
const PRINTERS = [
  /[( ](node:|ext:deno_node\/)?internal[:/]util\/inspect\b|[( ]ext:deno_\w+\/\d+_console\b/,
  /node_modules[\\/](@vitest[\\/])?(pretty-format|loupe)[\\/]|@vitest[\\/]utils[\\/]dist[\\/](display|serialize)\.js/,
  /\b(inspectCustom|canonicalize|SinglePrettyPrintRun)\b.*node_modules[\\/](chai|@vitest|mocha|jasmine-core)[\\/]/,
];

/** Whether the code that ran into `trap`, a Proxy's handler that is now running, is one of those. */
export function isInspector(trap: AnyFunction): boolean {
  return INSPECTOR.test(framesOf(captureSite(trap))[0] ?? "");
}

/** The code under test may call `toJSON` or `inspect` too, so for any but a printing hook only the caller tells. */
export function isFromPrinter({ member, args, entry }: Invocation): boolean {
  if (isPrintHook(member, args)) return true;
  const frame = framesOf(captureSite(entry))[0] ?? "";
  return PRINTERS.some((printer) => printer.test(frame));
}
