// Runners, printers and containers look at any value that they are handed. That is no use of it by the code under test.

import type { Invocation } from "../core/call.js";
import type { Member } from "../core/members.js";
import { captureSite, framesOf } from "../core/site.js";
import type { AnyFunction } from "../core/values.js";

const PACKAGES =
  "vitest|@vitest|chai|loupe|tinyspy|jest[\\w-]*|@jest|expect|pretty-format|mocha|jasmine-core|@nestjs.core|@angular.core";
/** In browser mode, Vitest serves its own bundle, and Vite bundles Chai and Vitest's `NAME.HASH.js` chunks into its cache. */
const IN_BROWSER = "/__vitest_browser__/|/vitest/\\w+/deps/(@?vitest|chai|loupe|[\\w-]+\\.[\\w-]{8}-)";
const INSPECTOR = new RegExp(
  `node_modules[\\\\/](${PACKAGES})[\\\\/]|${IN_BROWSER}|[( ]node:(internal/)?(util|assert|console|test_runner)\\b`,
);

/** The frames of the code that prints values in Node, Deno, Bun, Jest, Vitest, Chai, Mocha and Jasmine. */
const PRINTERS = [
  /[( ](node:|ext:deno_node\/)?internal[:/]util\/inspect\b|[( ]ext:deno_\w+\/\d+_console\b/,
  /node_modules[\\/](@vitest[\\/])?(pretty-format|loupe)[\\/]|@vitest[\\/]utils[\\/]dist[\\/](display|serialize)\.js/,
  /\b(inspectCustom|canonicalize|SinglePrettyPrintRun)\b.*node_modules[\\/](chai|@vitest|mocha|jasmine-core)[\\/]/,
];

/** Vitest 5 and browser mode bundle the printers with other code, so there only the names of their functions tell. */
const VITEST =
  /node_modules[\\/](@vitest|vitest|chai)[\\/]|\/__vitest_browser__\/|\/vitest\/\w+\/deps\/|<anonymous>\)$/;
const VITEST_PRINTER =
  /^\s+at (\S+\.)?(printComplexValue|findPlugin|printPlugin|inspectCustom|serializeValue)[\d$]* |chunks[\\/]display\./;

const PRINT_HOOK =
  /^(\[(nodejs\.util\.inspect\.custom|Deno\.(customInspect|privateCustomInspect)|chai\/inspect)\]|jasmineToString)$/;

/** Whether the code that ran into `trap`, a Proxy's handler that is now running, is one of those. */
export function isInspector(trap: AnyFunction): boolean {
  return INSPECTOR.test(framesOf(captureSite(trap))[0] ?? "");
}

/** The code under test may call `toJSON` or `inspect` too, so for any but a printing hook only the caller tells. */
export function isFromPrinter({ member, args, entry }: Invocation): boolean {
  if (isPrintHook(member, args)) return true;
  const frames = framesOf(captureSite(entry));
  if (PRINTERS.some((printer) => printer.test(frames[0] ?? ""))) return true;
  // A user's `toJSON` that a printer has called is the user's code again.
  const outside = frames.findIndex((frame) => !VITEST.test(frame));
  return frames.slice(0, outside < 0 ? undefined : outside).some((frame) => VITEST_PRINTER.test(frame));
}

/** Whether `trap` was reached through `Object.getPrototypeOf` or `Reflect`'s, and not through `instanceof`. */
export function isAskedForPrototype(trap: AnyFunction): boolean {
  return /^\s+at (Object\.|Function\.|Reflect\.)?getPrototypeOf \((<anonymous>|native|unknown)/m.test(
    captureSite(trap).trace.stack ?? "",
  );
}

/** Whether it is a member that exists only to print a value, called as printers do: with their options or their own function. */
function isPrintHook({ name }: Member, args: unknown[]): boolean {
  return PRINT_HOOK.test(name) && args.some((each) => Object(each) === each);
}

/** What a printer gets from a method that nobody has set up. It would print anything but a text in turn. */
export function printedMock(typeName: string): string {
  return `[mock of ${typeName}]`;
}
