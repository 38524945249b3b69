import { expect, test } from "vitest";
import { folderWith } from "../testing/folder.js";
import { ConfigEditor } from "./editor.js";

function open(content: string | Uint8Array) {
  return ConfigEditor.open({ cwd: folderWith({ ".mockery.yaml": content }), env: {} }).editor as ConfigEditor;
}

const NAMES = ["packages", "./a", "interfaces"];

test.each([
  ["an empty file", "", "packages:\n  ./a:\n    interfaces:\n      B:\n"],
  ["only a comment", "# note", "# note\npackages:\n  ./a:\n    interfaces:\n      B:\n"],
  ["an empty section", "packages:  # none\ndir: x\n", "packages:  # none\n  ./a:\n    interfaces:\n      B:\ndir: x\n"],
  ["an empty map", "packages: {}\n", "packages:\n  ./a:\n    interfaces:\n      B:\n"],
  ["a null", "packages:\n  ./a: ~ # soon\n", "packages:\n  ./a: # soon\n    interfaces:\n      B:\n"],
  [
    "a block map, indented by four",
    "packages:\n    ./a:\n        interfaces:\n            A:   # first\n\n    # next\n    ./b:\n",
    "packages:\n    ./a:\n        interfaces:\n            A:   # first\n            B:\n\n    # next\n    ./b:\n",
  ],
  ["a flow map", "packages:\n  ./a: {interfaces: {A: {}}}\n", "packages:\n  ./a: {interfaces: {A: {}, B: null}}\n"],
  [
    "JSON",
    '{\n  "packages": {\n    "pg": {}\n  }\n}\n',
    '{\n  "packages": {\n    "pg": {},\n    "./a": { "interfaces": { "B": null } }\n  }\n}\n',
  ],
  [
    "an alias, whose anchor stays as it is",
    "packages:\n  ./b: &b\n    config: {all: true}\n  ./a: *b\n",
    "packages:\n  ./b: &b\n    config: {all: true}\n  ./a:\n    config:\n      all: true\n    interfaces:\n      B:\n",
  ],
])("adds a key to %s", (_name, before, after) => {
  const editor = open(before);
  editor.set([...NAMES, "B"], null);
  expect(editor.bytes().toString()).toBe(after);
});

test.each([
  [" [A]  # one\n", " [A, B]  # one\n"],
  [" [ A, ]\n", " [ A, B, ]\n"],
  ["\n    - A # one\n# end\n", "\n    - A # one\n    - B\n# end\n"],
  [" [\n      A, # one\n    ]\n", " [\n      A, # one\n      B,\n    ]\n"],
  [" [\n      A # one\n    ]\n", " [\n      A, # one\n      B\n    ]\n"],
])("appends to the list %j, and removes the item again", (before, after) => {
  const whole = (list: string) => `packages:\n  ./a:\n    interfaces:${list}`;
  const editor = open(whole(before));
  editor.set([...NAMES, 1], "B");
  expect(editor.bytes().toString()).toBe(whole(after));
  editor.delete([...NAMES, 1]);
  expect(editor.bytes().toString()).toBe(whole(before));
});

test("removing an entry keeps every comment that has its own line", () => {
  const editor = open("packages:\n  # about a\n  ./a: # gone\n    # inside\n    config: {}\n  # about b\n  ./b:\n");
  editor.delete(["packages", "./a"]);
  expect(editor.bytes().toString()).toBe("packages:\n  # about a\n    # inside\n  # about b\n  ./b:\n");
});

test("an edit that would reach another package through an anchor is refused", () => {
  const editor = open("packages:\n  ./a:\n    interfaces: &names [A]\n  ./b:\n    interfaces: *names\n");
  expect(() => editor.set([...NAMES, 1], "B")).toThrow("cannot be changed");
  expect(() => editor.delete(["packages", "./a"])).toThrow("cannot be changed");
  expect(editor.isChanged).toBe(false);
});

test.each<[string, (text: string) => Buffer]>([
  ["CRLF with a mark", (text) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`)],
  ["UTF-16LE", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
  ["UTF-16BE", (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16()],
  ["CR alone", (text) => Buffer.from(text.replaceAll("\n", "\r"))],
  ["mixed line endings", (text) => Buffer.from(text.replace("x\n", "x\r\n"))],
  ["a replacement character that is really there", (text) => Buffer.from(text.replace("é", "\uFFFD"))],
])("keeps %s", (_name, save) => {
  const editor = open(save("# café\ndir: x\n"));
  editor.set(["all"], true);
  expect(editor.bytes()).toEqual(save("# café\ndir: x\nall: true\n"));
});

test("a comment that is not UTF-8 stops an edit, since saving would destroy it", () => {
  const editor = open(Buffer.from("dir: x\n# café\n", "latin1"));
  expect(editor.get(["dir"])).toBe("x");
  expect(() => editor.set(["all"], true)).toThrow(
    expect.objectContaining({
      message: expect.stringContaining("not valid UTF-8"),
      place: expect.objectContaining({ line: 2, column: 6 }),
    }),
  );
  expect(editor.isChanged).toBe(false);
});
