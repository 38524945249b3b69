import { isBlock, type Node } from "typescript/ast";
import { API } from "typescript/sync";
import { afterAll, expect, test } from "vitest";
import { nodesOf } from "../../uses/syntax.js";
import { Layout } from "./layout.js";
import { Printer } from "./printer.js";

const api = new API({ cwd: import.meta.dirname });
afterAll(() => api.close());

/** Changes the statements of the text's first block. */
function edited(text: string, edit: (layout: Layout, statements: Node[]) => void): string {
  const source = api.createSourceFile("/a.ts", text).sourceFile;
  const layout = new Layout(text, new Printer(text));
  edit(layout, [...[...nodesOf(source)].find(isBlock)!.statements]);
  return layout.printFile(source);
}

test.for(["\n", "\r\n"])("a moved statement takes its comments along, and leaves no blank line behind (%j)", (eol) => {
  const text = "{\n\tact();\n\n\t// why\n\tcheck(); // how\n}\n".replaceAll("\n", eol);
  const result = edited(text, (layout, [act, check]) => {
    layout.insertBefore(
      act,
      layout.withComments([check], () => "want();"),
    );
    layout.remove(check);
  });
  expect(result).toBe("{\n\t// why\n\twant(); // how\n\n\tact();\n}\n".replaceAll("\n", eol));
});

test("a semicolon that opens a line goes with the statement that needs it", () => {
  const text = "{\n  act()\n  check() // how\n  ;[1].map(f)\n  ;(spy as Spy).set()\n}\n";
  const result = edited(text, (layout, [, check, , set]) => {
    layout.remove(check);
    layout.replace(set, [() => "stub(spy)"]);
  });
  expect(result).toBe("{\n  act()\n  ;[1].map(f)\n  stub(spy)\n}\n");
});
