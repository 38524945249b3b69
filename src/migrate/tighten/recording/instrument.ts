import { Printer } from "../syntax/printer.js";
import type { TestFile } from "../syntax/test-file.js";

/** Spelled out each time, since the runners move a module's factory above any variable of ours. */
const RECORDER = "globalThis.process.mockerRecorder";

/** The file's text with calls of the recorder in it. `id` names the file in the events. */
export function instrument({ text, source, creations, sites, tests }: TestFile, id: number): string {
  const printer = new Printer(text);
  for (const [index, { node }] of creations.entries())
    printer.replace(node, (original) => `${RECORDER}.made(${id}, ${index}, ${original()})`);

  for (const [index, site] of sites.entries()) {
    const { root, keys = [] } = site.reference ?? {};
    const reference = `${root?.text}, ${JSON.stringify(keys)}`;
    printer.replace(site.subject, (original) => `${RECORDER}.site(${id}, ${index}, ${original()}, ${reference})`);
    if (site.kind !== "assertion" || site.claim !== "with") continue;
    const { expression, arguments: args } = site.call;
    const list = (): string => [...args].map((each) => printer.print(each)).join(", ");
    printer.replace(
      site.call,
      () => `${printer.print(expression)}(...${RECORDER}.args(${index}, expect, [${list()}]))`,
    );
  }

  for (const [index, { body }] of tests.entries()) {
    const { statements } = body;
    for (const [step, statement] of [...statements].entries())
      printer.replace(statement, (original) => `;${RECORDER}.step(${step}); ${original()}`);
    const end = `;${RECORDER}.step(${statements.length}); } finally { ${RECORDER}.leave(${id}, ${index}); }`;
    printer.replace(body, (original) => `{ try { ${original()} ${end} }`);
  }

  // A comment that picks the test's environment must stay the first.
  const start = source.getStart();
  return `${text.slice(0, start)}\n// @ts-nocheck\n${printer.printRange(start, text.length, source.statements)}`;
}
