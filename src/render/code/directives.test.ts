import { expect, test } from "vitest";
import { STYLES } from "../../model/styles.js";
import { Reader } from "../../shared/reader.js";
import { folderWith } from "../../testing/folder.js";
import { described, mock } from "../testing/described.js";
import { directivesFor } from "./directives.js";

function directivesWith(...templates: string[]): string[] {
  const { plan } = described(
    "/project",
    templates.map((value) => [mock("Repo", []), { template: { value } }]),
  );
  return directivesFor(plan, new Reader());
}

test.each([...STYLES.keys()])("a file with the %s style is hidden from linters and coverage", (style) => {
  expect(directivesWith(style)).toContain("/* eslint-disable */");
  expect(directivesWith("/project/own.hbs", style)).toEqual(directivesWith(style));
});

test("a file that only the user's templates wrote is not", () => {
  expect(directivesWith("/project/own.hbs", "@acme/mocks/expect.hbs")).toEqual([]);
});

test.each([
  ["1.9.4", false],
  ["2.0.0", true],
])("with Biome %s installed, whether it gets a comment is %s", (version, expected) => {
  const dir = folderWith({ "node_modules/@biomejs/biome/package.json": JSON.stringify({ version }) });
  const directives = directivesFor(described(dir, [[mock("Repo", [])]]).plan, new Reader());
  expect(directives.some((line) => line.includes("biome"))).toBe(expected);
});
