import { expect, onTestFinished, test, vi } from "vitest";
import { moduleCases } from "./module-cases";

moduleCases({ test, expect }, (modules) => {
  vi.resetModules();
  for (const [path, mock] of Object.entries(modules)) {
    vi.doMock(path, () => mock);
    onTestFinished(() => vi.doUnmock(path));
  }
  return import("./importer");
});
