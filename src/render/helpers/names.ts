import { dirname, resolve } from "node:path";
import type { MemberModel, MockModel } from "../../model/template-model.js";
import { importPath } from "../../shared/paths.js";
import { firstFree } from "../code/top-level-names.js";
import { asModel, asText, type Helper } from "./helper.js";

function importer(name: string, isTypeOnly: boolean): Helper {
  return {
    usage: `{{${name} "module" "name"}}, with as="local" for "default" and "*"`,
    takes: [2, 2],
    run({ args, hash, output }) {
      const [module, imported] = [asText(args[0]), asText(args[1])];
      // A template cannot know where its output goes, so its paths are relative to the config, as all others are.
      const isPath = /^\.\.?\//.test(module);
      const specifier = isPath ? importPath(dirname(output.path), resolve(output.configDir, module)) : module;
      return output.scope.import(specifier, imported, asText(hash.as ?? imported), isTypeOnly);
    },
  };
}

/** The helpers that hand out names. */
export const NAME_HELPERS: Record<string, Helper> = {
  import: importer("import", false),
  importType: importer("importType", true),
  declare: {
    usage: '{{declare mockName "Suffix"}}',
    takes: [1, Infinity],
    run: ({ args, output }) => output.scope.declare(...args.map(asText)),
  },
  define: {
    usage: '{{#define "name"}}...{{/define}}',
    takes: [1, 1],
    run({ args, body, output }) {
      // The block is written once for the whole file, so it gets no mock as its context.
      output.scope.define(asText(args[0]), () => body({}));
      return "";
    },
  },
  global: {
    usage: '{{global "Promise"}}',
    takes: [1, 1],
    run: ({ args, output }) => output.scope.global(asText(args[0])),
  },
  freeMember: {
    usage: '{{freeMember mock "name"}}',
    takes: [2, 2],
    run({ args }) {
      const { members, privateNames } = asModel<MockModel>(args[0], "members", "a mock");
      return firstFree(
        asText(args[1]),
        (name) => privateNames.includes(name) || members.some((member) => member.name === name),
      );
    },
  },
  objectKey: {
    usage: "{{objectKey member}}",
    takes: [1, 1],
    run({ args }) {
      const { key, keyValue } = asModel<MemberModel>(args[0], "keyValue", "a member");
      // A plain `__proto__:` in an object literal would set the prototype.
      return keyValue === '"__proto__"' ? `[${keyValue}]` : key;
    },
  },
};
