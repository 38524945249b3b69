import { environmentFunctions, TEXT_FUNCTIONS, type TextFunction } from "../../shared/text-functions.js";
import { asList, asText, type Helper } from "./helper.js";

function textHelper(name: string, run: TextFunction): Helper {
  const count = run.length;
  return {
    usage: `{{${name} ${'"..." '.repeat(count - 1)}subject}}`,
    takes: [count, count],
    run({ args }) {
      const checked = args.map((arg, index) =>
        name === "join" && index === 1 ? asList(arg).map(asText) : asText(arg),
      );
      return Reflect.apply(run, undefined, checked);
    },
  };
}

function environmentHelper(name: "getenv" | "expandEnv"): Helper {
  return {
    usage: `{{${name} subject}}`,
    takes: [1, 1],
    run: ({ args, output }) =>
      environmentFunctions((variable) => output.reader.variable(variable))[name](asText(args[0])),
  };
}

/** The functions that settings have too. A new name here would hide a key of `template-data` in a user's template. */
export const TEXT_HELPERS: Record<string, Helper> = {
  ...Object.fromEntries(Object.entries(TEXT_FUNCTIONS).map(([name, run]) => [name, textHelper(name, run)])),
  getenv: environmentHelper("getenv"),
  expandEnv: environmentHelper("expandEnv"),
};
