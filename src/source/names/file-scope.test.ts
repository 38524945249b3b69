import { lenient } from "mocker-ts";
import { expect, test } from "vitest";
import { bind, global, type Reference, type Variable } from "../data/code.js";
import { FileScope, NO_LOCALS } from "./file-scope.js";
import { MockImportStyle } from "./mocks/import-style.mock.js";

const from = (file: string, name: string, more: Partial<Reference> = {}): Reference => ({
  kind: "reference",
  module: { file },
  name,
  ...more,
});
const variable = (name: string): Variable => ({ kind: "variable", name });

function scopeOf(...reserved: string[]) {
  const style = lenient(new MockImportStyle({ hasSyntheticDefaults: true }), "needsImportMode");
  const scope = new FileScope(style, reserved);
  return {
    style,
    scope,
    write: (code: Parameters<FileScope["write"]>[0]) => scope.write(code, scope.bindAll(code, NO_LOCALS)),
  };
}

test("two types of one name get two names, and one type reached two ways gets one import", () => {
  const { style, scope, write } = scopeOf();
  style.EXPECT().specifier({ file: "/a.ts" }).returns("./a.js").once();
  style.EXPECT().specifier({ file: "/b.ts" }).returns("./b.js").once();
  const identity = {};

  expect(
    write([
      from("/a.ts", "User", { identity }),
      " ",
      from("/b.ts", "User"),
      " ",
      from("/barrel.ts", "User", { identity }),
    ]),
  ).toBe("User User2 User");
  expect(scope.summary().imports.map(({ specifier }) => specifier)).toEqual(["./a.js", "./b.js"]);
});

test("a global and an import never hide each other, whichever comes first", () => {
  const { style, write } = scopeOf("Set");
  style.EXPECT().specifier({ file: "/a.ts" }).returns("./a.js").twice();

  expect(write([from("/a.ts", "Error"), " ", global("Error")])).toBe("Error globalThis.Error");
  expect(write([global("Map"), " ", from("/a.ts", "Map")])).toBe("Map Map2");
  expect(write(global("Set"))).toBe("globalThis.Set");
});

test("a type parameter gives way to what it would hide, and says when it is unused", () => {
  const { write } = scopeOf("Item");
  const [outer, inner, item] = [variable("T"), variable("T"), variable("Item")];

  expect(write([bind(outer), bind(inner), bind(item), bind(variable("U")), " ", outer, inner, item])).toBe(
    "TT2Item2_U TT2Item2",
  );
});
