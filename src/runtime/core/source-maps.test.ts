import { readFileSync } from "node:fs";
import { SourceMap } from "node:module";
import { transformSync } from "esbuild";
import { expect, onTestFinished, test, vi } from "vitest";
import { originalLine } from "./source-maps.js";

test.for([false, true])("each word gets the line that Node's own reader gives, with minify %s", (minify) => {
  const source = readFileSync(new URL("site.ts", import.meta.url), "utf8");
  const { code, map } = transformSync(source, { loader: "ts", sourcemap: true, minify });
  const payload = JSON.parse(map);
  const reader = new SourceMap(payload);
  const places = code
    .split("\n")
    .flatMap((text, line) => [...text.matchAll(/\w+(?=\()/g)].map(({ index }) => [line, index]));

  expect(places.length).toBeGreaterThan(20);
  expect(places.map(([line, column]) => originalLine(payload.mappings, line + 1, column + 1))).toEqual(
    places.map(([line, column]) => reader.findEntry(line, column).originalLine + 1),
  );
});

test("in Vitest's browser, a place is mapped by the module as it is served", async () => {
  const source = "interface A {\n  a: 1;\n}\nexport const b = f();\n";
  const { code } = transformSync(source, { loader: "ts", sourcemap: "inline" });
  const open = vi.fn();
  vi.stubGlobal("__vitest_browser__", true);
  vi.stubGlobal(
    "XMLHttpRequest",
    class {
      responseText = code;
      open = open;
      send() {}
    },
  );
  onTestFinished(() => void vi.unstubAllGlobals());
  const { placeOf } = await vi.resetModules().importActual("./site.js");

  const stack = "Error\n    at run (http://localhost:1/a%20b.test.ts?import&v=2:1:18)";
  expect(placeOf({ trace: { stack }, ownFrames: 0 })).toBe("a b.test.ts:4");
  expect(open.mock.calls).toEqual([["GET", "http://localhost:1/a%20b.test.ts?import&v=2", false]]);
});
