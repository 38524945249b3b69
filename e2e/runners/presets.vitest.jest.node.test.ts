// It imports no mock, so no runner's entry of the library is loaded.
import assert from "node:assert/strict";
import { makeTeam } from "./mocks/team.data.js";
import { test } from "./runner.js";

const makeNumbered = makeTeam.with((n) => ({ id: `team-${n}` }));

async function countsFromOne() {
  const before = makeNumbered().id;
  await new Promise((resolve) => setTimeout(resolve));
  assert.deepEqual([before, makeNumbered().id], ["team-1", "team-2"]);
}

test("passes: a preset counts from 1", countsFromOne);
test("passes: it does so in the next test too", countsFromOne);
test("passes: defaults call the builders that use them", () => {
  const { lead } = makeTeam();
  assert.deepEqual([lead.greet(), lead.team.id], ["I am Ann", "red"]);
});
