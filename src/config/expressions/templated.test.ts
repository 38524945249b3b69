import { expect, test } from "vitest";
import { TEXT_FUNCTIONS } from "../../shared/text-functions.js";
import { templated } from "./templated.js";

const values: Record<string, string> = {
  InterfaceName: "IUserRepo",
  InterfaceDir: "/a&b/{{Mock}}",
  SrcPackagePath: "src/db",
};
const expand = (text: string) =>
  templated(text).expand({ variable: (name) => values[name] ?? "", functions: TEXT_FUNCTIONS });

test.each([
  ["Mock{{InterfaceName}}", "MockIUserRepo"],
  ["{{.InterfaceName}}", "IUserRepo"],
  ["{{{ InterfaceName }}}", "IUserRepo"],
  ['{{ .InterfaceName | trimPrefix "I" | lower }}', "userrepo"],
  ["{{kebabcase (trimPrefix 'I' InterfaceName)}}", "user-repo"],
  ['{{ replace "e" `}}` 1 (.InterfaceName | upper | lower) }}', "ius}}rrepo"],
  ['{{join "_" (split "/" SrcPackagePath)}}', "src_db"],
  ["{{InterfaceDir}}/mocks", "/a&b/{{Mock}}/mocks"],
  ["mocks\\{{InterfaceName}}", "mocks/IUserRepo"],
  ['{{"{{"}}x}}', "{{x}}"],
  ["a {{- .InterfaceName -}} b {{~InterfaceName}}{{! note }}", "aIUserRepobIUserRepo"],
  ['{{#if (hasPrefix "I" InterfaceName)}}{{InterfaceDir}}{{else}}no{{/if}}', "/a&b/{{Mock}}"],
  ['{{#unless (contains "Repo" InterfaceName)}}a{{else if Mock}}b{{else}}c{{/unless}}', "c"],
  ['{{ if .InterfaceName | hasSuffix "Repo" }}repos{{ else }}other{{ end }}', "repos"],
  ['{{#each (split "/" SrcPackagePath)}}{{@index}}{{firstUpper this}}{{/each}}', "0Src1Db"],
])("%s", (text, result) => {
  expect(expand(text)).toBe(result);
});

test.each([
  ["{{Name}}", "unknown variable, `Name`"],
  ["{{lower Nope}}", "unknown variable, `Nope`"],
  ["{{#if Mock}}{{Nope}}{{/if}}", "unknown variable, `Nope`"],
  ["{{constructor}}", "unknown variable, `constructor`"],
  ["{{.InterfaceName | shout}}", "unknown function, `shout`"],
  ["{{trimPrefix InterfaceName}}", "takes 2"],
  ["{{InterfaceName", "never closed"],
  ["{{}}", "malformed"],
  ["{{lower (InterfaceName}}", "malformed"],
  ["{{#if Mock}}a", "malformed block"],
  ["{{#loop Mock}}{{/loop}}", "unknown block"],
  ['{{matchString "(" InterfaceName}}', "fails at"],
  ['{{join "-" InterfaceName}}', "fails at"],
])("%s is an error", (text, message) => {
  expect(() => expand(text)).toThrow(message);
});
