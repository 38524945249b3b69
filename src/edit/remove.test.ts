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

test.each([
  [["./src", "Mailer"], [], "MockMailer is still made, since src/a.test.ts asks for it."],
  [["./src", "Clock"], [expect.stringContaining("`MockClock` is not listed: it is made because src/a.test.ts")]],
  [["src/mocks/clock.mock.ts"], [expect.stringContaining("`MockClock` is not listed")]],
])("removing %j leaves what a test asks for", async ([key, ...names], expected, note?: string) => {
  const app = projectWith({
    ".mockery.yaml": "on-demand: true\npackages:\n  ./src:\n    interfaces: [Mailer]\n",
    "src/clock.ts": port("Clock"),
    "src/a.test.ts": "MockMailer; MockClock;",
  });
  const { problems, notes } = await editConfig({ ...app.request, package: key, names }, remove);
  expect([problems.map(app.show), notes.at(-1)]).toEqual([expected, note]);
  expect(app.read(".mockery.yaml")).toMatch(note ? /\.\/src:\s*(\{\})?\s*$/ : /\[Mailer\]/);
});

test("a type that a directive chooses is left to its comment", async () => {
  expect(await removing("Clock")).toEqual({
    problems: [expect.stringMatching(/^src\/clock.ts:1:11 error: `Clock` has a directive/)],
    config: expect.stringContaining("[Mailer]"),
  });
});
