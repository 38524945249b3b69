import { expect, test } from "vitest";
import { dependingOn, generated, installed, tsconfig } from "../testing/generated.js";

test.for([
  ["5.4.5", 'ReturnType<Server["route"]>', 'ReturnType<Server["body"]>'],
  ["5.9.3", 'ReturnType<Server["route"]>', "Uint8Array<ArrayBuffer>"],
  ["7.1.0", "URLPattern", "Uint8Array<ArrayBuffer>"],
])("a package's use of a standard type is copied only if TypeScript %s has it", async ([version, route, body]) => {
  const files = {
    ...dependingOn("web"),
    ...installed("web", "export interface Server { route(): URLPattern; body(): Uint8Array<ArrayBuffer> }"),
    ...installed("typescript", "", {}, { version }),
    "tsconfig.json": tsconfig({ lib: ["es2022", "dom"] }),
    "a.ts": "export {};",
  };
  const { mock } = await generated(files, { web: { interfaces: ["Server"] } });
  expect(mock("Server")).toContain(`route(): Expectation<() => ${route}>;\n  body(): Expectation<() => ${body}>;`);
});
