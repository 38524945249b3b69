import { expect, test } from "vitest";
import { port, projectWith } from "../run/testing/project.js";
import { editConfig } from "./edit-config.js";
import { remove } from "./remove.js";

async function removing(name: string) {
  const app = projectWith({
    ".mockery.yaml": "packages:\n  ./src:\n    interfaces: [Mailer]\n",
    "src/clock.ts": `//mockery:generate: true\n${port("Clock")}`,
  });
  const { problems } = await editConfig({ ...app.request, package: "./src", names: [name] }, remove);
  return { problems: problems.map(app.show), config: app.read(".mockery.yaml") };
}

test("a package stays for the types that its directives choose", async () => {
  expect(await removing("Mailer")).toEqual({
    problems: [],
    config: expect.stringMatching(/^packages:\s+\.\/src:\s*(\{\})?\s*$/),
  });
});

test("a type that a directive chooses is left to its comment", async () => {
  expect(await removing("Clock")).toEqual({
    problems: [expect.stringMatching(/^src\/clock.ts:1:11 error: `Clock` has a directive/)],
    config: expect.stringContaining("[Mailer]"),
  });
});
