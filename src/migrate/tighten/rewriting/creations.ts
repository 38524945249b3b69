// Replaces the loose mocks themselves, and their types.

import { isObjectLiteralExpression, type Node } from "typescript/ast";
import { typeArgumentsOf } from "../../uses/syntax.js";
import type { Creation, LooseMock } from "../syntax/test-file.js";
import { isData } from "./obstacles.js";
import type { Writer } from "./writer.js";

export interface CreationChanges {
  /** The properties of `initial` that expectations have taken over. */
  absorbed: ReadonlySet<Node>;
  /** For a mock with no variable, the methods that are called with no set-up. */
  lenient: ReadonlyMap<Creation, string[]>;
}

export function rewriteCreations(mocks: readonly LooseMock[], changes: CreationChanges, writer: Writer): void {
  const { printer, subject } = writer;
  const { file } = subject;
  const annotations = new Map<Node, LooseMock>();
  for (const { node, mocked } of file.mockTypes) {
    const alike = file.mocks.filter(({ type }) => type?.getText() === mocked.getText());
    const isOfAnother = file.mocks.some(({ variable }) => variable?.type === node);
    if (alike[0] && !isOfAnother && alike.every((each) => mocks.includes(each))) annotations.set(node, alike[0]);
  }
  for (const mock of mocks) {
    if (mock.variable?.type) annotations.set(mock.variable.type, mock);
    for (const creation of mock.creations)
      printer.replace(creation.node, () => writer.piece(mock, construction(creation, changes, writer)));
  }
  for (const [node, mock] of annotations) printer.replace(node, () => writer.piece(mock, typeOf(mock, writer)));
}

function typeOf(mock: LooseMock, { printer, imports, subject }: Writer): string {
  const type = mock.type as Node;
  const generated = subject.types.get(mock)?.generated;
  if (!generated || isData(mock, subject)) return printer.print(type);
  const args = typeArgumentsOf(type);
  return imports.mock(generated) + (args ? printer.printRange(args.start, args.end, args.nodes) : "");
}

function construction(creation: Creation, { absorbed, lenient }: CreationChanges, writer: Writer): string {
  const { mock, initial } = creation;
  const { imports, subject } = writer;
  const values = initial ? initialLess(absorbed, initial, writer) : "";
  if (isData(mock, subject)) return `${imports.helper("partial")}<${typeOf(mock, writer)}>(${values || "{}"})`;
  const made = `new ${typeOf(mock, writer)}(${values})`;
  const methods = lenient.get(creation);
  if (!methods) return made;
  return `${imports.helper("lenient")}(${[made, ...methods.map((name) => imports.quoted(name))].join(", ")})`;
}

function initialLess(absorbed: ReadonlySet<Node>, initial: Node, { printer, subject }: Writer): string {
  if (!isObjectLiteralExpression(initial)) return printer.print(initial);
  const all = [...initial.properties];
  const kept = all.filter((each) => !absorbed.has(each));
  if (kept.length === 0) return "";
  if (kept.length === all.length) return printer.print(initial);
  const properties = kept.map((each) => printer.printRange(each.pos, each.end, [each]));
  return `{${properties.join(",")}${subject.file.text.slice(all.at(-1)?.end, initial.end)}`;
}
