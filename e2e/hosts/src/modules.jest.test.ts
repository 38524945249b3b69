import { afterEach, expect, jest, test } from "@jest/globals";
import { moduleCases } from "./module-cases";

const mocked: string[] = [];

afterEach(() => {
  for (const path of mocked.splice(0)) jest.dontMock(path);
  jest.resetModules();
});

moduleCases({ test, expect }, (modules) => {
  for (const [path, mock] of Object.entries(modules)) jest.doMock(path, () => mock);
  mocked.push(...Object.keys(modules));
  return import("./importer");
});
