import { Failure } from "../../shared/failure.js";
import { asList, asModel, asText, type Helper } from "./helper.js";

/** As `{{#if}}` has it: an empty list is false. */
function isTrue(value: unknown): boolean {
  return Array.isArray(value) ? value.length > 0 : Boolean(value);
}

/** The helpers that choose. */
export const LOGIC_HELPERS: Record<string, Helper> = {
  eq: { usage: "(eq a b)", takes: [2, 2], run: ({ args }) => args[0] === args[1] },
  not: { usage: "(not a)", takes: [1, 1], run: ({ args }) => !isTrue(args[0]) },
  and: { usage: "(and a b)", takes: [2, Infinity], run: ({ args }) => args.every(isTrue) },
  or: { usage: "(or a b)", takes: [2, Infinity], run: ({ args }) => args.find(isTrue) ?? args.at(-1) },
  where: {
    usage: '(where list "field" value)',
    takes: [3, 3],
    run({ args }) {
      const field = asText(args[1]);
      const read = (item: unknown): unknown =>
        asModel<Record<string, unknown>>(item, field, `items that have \`${field}\``)[field];
      return asList(args[0]).filter((item) => read(item) === args[2]);
    },
  },
  fail: {
    usage: '{{fail "what is wrong" "what to do"}}',
    takes: [1, 2],
    run({ args }) {
      throw new Failure(undefined, asText(args[0]), args.length > 1 ? asText(args[1]) : undefined);
    },
  },
};
