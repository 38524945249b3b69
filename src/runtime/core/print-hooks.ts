// The `func` style copies this code into generated files, so it uses nothing newer than `lib: es2015`.

import type { Member } from "./members.js";

const PRINT_HOOK =
  /^(\[(nodejs\.util\.inspect\.custom|Deno\.(customInspect|privateCustomInspect)|chai\/inspect)\]|jasmineToString)$/;

/** Whether it is a member that exists only to print a value, called as printers do: with their options or their own function. */
export function isPrintHook({ name }: Member, args: unknown[]): boolean {
  return PRINT_HOOK.test(name) && args.some((each) => Object(each) === each);
}

/** What a printer gets from a method that nobody has set up. It would print anything but a text in turn. */
export function printedMock(typeName: string): string {
  return `[mock of ${typeName}]`;
}
