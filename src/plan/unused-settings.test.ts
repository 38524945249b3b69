import { expect, test } from "vitest";
import { planned, ports } from "./testing/planned.js";

const FILES = {
  "src/a.ts": ports("Repo", "Mailer"),
  "src/a.test.ts": "",
  "src/data.ts": "export interface User { id: string }",
  "src/old/b.ts": ports("Old"),
  "lib/c.ts": ports("Clock"),
};

const inSrc = (settings: string, more = "") => `packages: { ./src: { config: { ${settings} }${more} } }`;
const ALL = "all: true, recursive: true";
const LISTED = ", interfaces: [Repo]";

test.each([
  [inSrc("all: true, include-interface-regex: Repo"), "`include-interface-regex` has no effect, since `all` is on"],
  [
    `all: true\n${inSrc("include-interface-regex: Repo")}`,
    "`include-interface-regex` has no effect, since `all` is on",
  ],
  [inSrc("exclude-interface-regex: Mailer", LISTED), "`exclude-interface-regex` has no effect, since only listed"],
  [inSrc("all: true, exclude-interface-regex: Mialer"), "`exclude-interface-regex` has no effect, since it matches no"],
  [inSrc("kinds: [class]", LISTED), "`kinds` has no effect"],
  [`packages: { ./src/*.ts: { config: { ${ALL} } } }`, "`recursive` has no effect"],
  [inSrc("template: data, members: [id]", ", interfaces: [User]"), "`members` has no effect"],
  [inSrc("template: data, nested: [id]", ", interfaces: [User]"), "`nested` has no effect"],
  [inSrc(`${ALL}, exclude: [src/old, src/odl]`), "`src/odl` in `exclude` matches no source file"],
  [inSrc(`${ALL}, exclude: [src/old, "!src/old/c.ts"]`), "`!src/old/c.ts` in `exclude` matches no source file"],
  [inSrc(`${ALL}, exclude: [old/b.ts]`), "`old/b.ts` in `exclude` matches no source file"],
  [inSrc(`${ALL}, exclude-subpkg-regex: [old, odl]`), "`odl` in `exclude-subpkg-regex` matches no sub-folder"],
])("%s has a warning", (config, message) => {
  const { problems } = planned(config, FILES);
  expect(problems).toEqual([expect.stringMatching(/^\d+:\d+ warning: /)]);
  expect(problems[0]).toContain(message);
});

test.each([
  inSrc("all: true, exclude-interface-regex: Mailer"),
  inSrc("all: true, include-interface-regex: '', exclude: []"),
  inSrc(`${ALL}, exclude: [src/old, b.ts, "*.test.ts"], exclude-subpkg-regex: [old]`),
  inSrc(`${ALL}, exclude: [dist, ./coverage/, "**/node_modules/**", "**/mocks/**"]`),
  "include-interface-regex: Repo\npackages: { ./src: {}, ./lib: { config: { all: true } } }",
  "exclude: [src/old]\nall: true\nrecursive: true\npackages: { ./src: {}, ./lib/c.ts: {} }",
  `nested: ["*"]\n${inSrc("all: true, kinds: [interface, data]")}`,
])("%s has none", (config) => {
  expect(planned(config, FILES).problems).toEqual([]);
});

test("a flag is named as a flag", () => {
  const { problems } = planned(inSrc("all: true"), FILES, { flags: { exclude: ["gone.ts"] } });
  expect(problems).toEqual([expect.stringContaining("`gone.ts` in `--exclude` matches no")]);
});
