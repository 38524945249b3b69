// Runners, printers and containers look at any value that they are handed. That is no use of it by the code under test.

import type { AnyFunction } from "../core/global-state.js";
import type { Member } from "../core/members.js";
import { isPrintHook, printedMock } from "../core/print-hooks.js";
import { captureSite, framesOf } from "../core/site.js";

const PACKAGES =
  "vitest|@vitest|chai|loupe|tinyspy|jest[\\w-]*|@jest|expect|pretty-format|mocha|jasmine-core|@nestjs.core|@angular.core";
const ONLOOKER = new RegExp(
  `node_modules[\\\\/](${PACKAGES})[\\\\/]|[( ]node:(internal/)?(util|assert|console|test_runner)\\b`,
);

/** The frames of the code that prints values in Node, Deno, Bun, Jest, Vitest, Chai, Mocha and Jasmine. */
const PRINTERS = [
  /[( ](node:|ext:deno_node\/)?internal[:/]util\/inspect\b|[( ]ext:deno_\w+\/\d+_console\b/,
  /node_modules[\\/](@vitest[\\/])?(pretty-format|loupe)[\\/]|@vitest[\\/]utils[\\/]dist[\\/](display|serialize)\.js/,
  /\b(inspectCustom|canonicalize|SinglePrettyPrintRun)\b.*node_modules[\\/](chai|@vitest|mocha|jasmine-core)[\\/]/,
];

/** Whether the code that ran into `trap`, a Proxy's handler that is now running, is one of those. */
export function isOnlooker(trap: AnyFunction): boolean {
  return ONLOOKER.test(framesOf(captureSite(trap))[0] ?? "");
}

/**
 * What a member that nobody has set up gives to code that prints the mock, and nothing for any other caller of `entry`.
 * The code under test may call `toJSON` or `inspect` too, so for those only the caller tells.
 */
export function answerToPrinter(
  typeName: string,
  member: Member,
  args: unknown[],
  entry: AnyFunction,
): { value: unknown } | undefined {
  if (!isPrintHook(member, args) && !isPrinter(entry)) return undefined;
  return { value: member.kind === "property" ? undefined : printedMock(typeName) };
}

function isPrinter(entry: AnyFunction): boolean {
  const frame = framesOf(captureSite(entry))[0] ?? "";
  return PRINTERS.some((printer) => printer.test(frame));
}
