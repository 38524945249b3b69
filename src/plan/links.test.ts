import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../testing/folder.js";
import { planIn, ports, projectWith } from "./testing/planned.js";

const CONFIG = "all: true\nrecursive: true\npackages:\n  ./src:\n";

test("a file that links lead to several times is mocked once, where it is", () => {
  const root = projectWith(CONFIG, { "src/real/a.ts": ports("A"), "outside/b.ts": ports("B") });
  symlinkSync("real", join(root, "src/alias"));
  symlinkSync(".", join(root, "src/loop"));
  symlinkSync("../outside", join(root, "src/borrowed"));
  expect(planIn(root).mocks).toEqual(["src/borrowed/mocks/b.mock.ts MockB", "src/real/mocks/a.mock.ts MockA"]);
});

test("a `dir` that reaches the project through a link is in the project", () => {
  const root = projectWith(CONFIG, { "src/a.ts": ports("A") });
  const link = join(folderWith({}), "link");
  symlinkSync(root, link);
  expect(planIn(root, { flags: { dir: join(link, "out") } }).mocks).toEqual(["out/a.mock.ts MockA"]);
});
