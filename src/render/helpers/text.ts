import { TEXT_FUNCTIONS, textFunctions } from "../../shared/text-functions.js";
import { asList, asText, type Helper } from "./helper.js";

type Name = keyof typeof TEXT_FUNCTIONS;

function textHelper(name: Name): Helper {
  const count = TEXT_FUNCTIONS[name].length;
  return {
    usage: `{{${name} ${'"..." '.repeat(count - 1)}subject}}`,
    takes: [count, count],
    run({ args, output }) {
      const checked = args.map((arg, index) =>
        name === "join" && index === 1 ? asList(arg).map(asText) : asText(arg),
      );
      const functions = textFunctions((variable) => output.reader.variable(variable));
      return Reflect.apply(functions[name], undefined, checked);
    },
  };
}

/** The functions that settings have too. */
export const TEXT_HELPERS: Record<string, Helper> = Object.fromEntries(
  Object.keys(TEXT_FUNCTIONS).map((name) => [name, textHelper(name as Name)]),
);
