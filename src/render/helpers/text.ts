import { TEXT_FUNCTIONS, textFunctions } from "../../shared/text-functions.js";
import { asList, asText, type Helper } from "./helper.js";

type Name = keyof typeof TEXT_FUNCTIONS;

/** The variables that a function reads are inputs of the run, so the cache must hear of them. */
function functionsNoting(variables: Set<string>): typeof TEXT_FUNCTIONS {
  return textFunctions((name) => {
    variables.add(name);
    return process.env[name];
  });
}

function textHelper(name: Name): Helper {
  const count = TEXT_FUNCTIONS[name].length;
  return {
    usage: `{{${name} ${'"..." '.repeat(count - 1)}subject}}`,
    takes: [count, count],
    run({ args, output }) {
      const checked = args.map((arg, index) =>
        name === "join" && index === 1 ? asList(arg).map(asText) : asText(arg),
      );
      return Reflect.apply(functionsNoting(output.variables)[name], undefined, checked);
    },
  };
}

/** The functions that settings have too. */
export const TEXT_HELPERS: Record<string, Helper> = Object.fromEntries(
  Object.keys(TEXT_FUNCTIONS).map((name) => [name, textHelper(name as Name)]),
);
