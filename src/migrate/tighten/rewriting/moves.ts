// Decides which of a test's assertions about one method become expectations.
//
// Each expectation has an exact count of one or more, and no two can take the same call. So where the expectations
// are met, each assertion that they replace would have held.

import type { Node } from "typescript/ast";
import type { Call, Method, Run } from "../recording/recording.js";
import { isWithin } from "../syntax/scopes.js";
import type { Answer, Assertion, Site, Test } from "../syntax/test-file.js";
import { canAdvance, canCopy, canMove } from "./evaluation.js";
import { isDeep, type Subject } from "./subject.js";

export interface Expected {
  /** The assertion that has its arguments. With none, it takes any. */
  wanted: Assertion | undefined;
  answer: Call["answer"];
  count: number;
}

export interface Move {
  test: Test;
  method: Method;
  holder: string;
  expected: Expected[];
  /** The assertions that the expectations replace. */
  replaced: Assertion[];
  /** Those of a total count, which they replace unless a stub could take further calls. */
  totals: Assertion[];
  /** The test's set-ups, and the properties of an `initial` in it, whose answers are now only in the expectations. */
  absorbed: Node[];
  /** The expectations go before this statement. */
  place: Node;
  taken: Call[];
}

/** The runs of a test whose assertions may change: it passed each time, and it is known which calls were its own. */
export function soundRuns(test: Test, { recording }: Subject): Run[] {
  const runs = recording.runs.filter((run) => run.test === test);
  return test.isPlain && runs.every(({ isWhole }) => isWhole) ? runs : [];
}

export function planMove(test: Test, method: Method, subject: Subject): Move | undefined {
  if (subject.retreats.has([test, method])) return undefined;
  const moves = soundRuns(test, subject).map((run) => moveFor(run, method, subject));
  const [first] = moves;
  // The rows of a table share one text.
  if (!first || !moves.every((move) => move && isAlike(move, first))) return undefined;
  return { ...first, taken: moves.flatMap((move) => move?.taken ?? []) };
}

function isAlike(move: Move, other: Move): boolean {
  const partsOf = ({ expected, replaced, totals, absorbed, place }: Move): unknown[] => [
    ...expected.flatMap(Object.values),
    ...[replaced, totals, absorbed].flat(),
    place,
  ];
  const [parts, others] = [partsOf(move), partsOf(other)];
  return parts.length === others.length && parts.every((part, index) => part === others[index]);
}

function moveFor(run: Run, method: Method, subject: Subject): Move | undefined {
  const { test } = run;
  const statements: Node[] = [...test.body.statements];
  const calls = method.calls.filter((call) => call.run === run);
  const acts = statements.slice(calls[0]?.step, (calls.at(-1)?.step ?? -1) + 1);
  const [act, lastAct] = [acts[0], acts.at(-1)];
  const setUps = method.sites.filter((site) => site.kind === "set-up").filter((site) => (site.test ?? test) === test);
  const own = setUps.filter((site) => site.test === test && site.answers.length > 0);
  if (!act || !lastAct || setUps.some(({ condition }) => condition)) return undefined;
  if (own.some(({ node }) => node.parent !== test.body || node.pos >= act.pos)) return undefined;

  const coversAll = (site: Site): boolean => {
    const check = run.checks.get(site);
    return check?.seen === calls.length && calls.every(({ instance }) => instance === check.instance);
  };
  const assertions = method.sites
    .filter((site) => site.kind === "assertion")
    .filter((site) => site.node.parent === test.body && site.node.pos > lastAct.pos && coversAll(site));
  const claiming = (...claims: string[]): Assertion[] => assertions.filter(({ claim }) => claims.includes(claim));

  const expected: Expected[] = [];
  const taken: Call[] = [];
  for (const wanted of claiming("with").filter((each) => canAdvance(each, act, acts, subject))) {
    const matched = calls.filter(({ id }) => run.checks.get(wanted)?.matched.includes(id));
    const answer = matched[0]?.answer;
    if (!answer || matched.some((call) => taken.includes(call) || call.answer !== answer)) continue;
    expected.push({ wanted, answer, count: matched.length });
    taken.push(...matched);
  }
  // A count that is worked out, such as `items.length`, says more than the number.
  const totals = claiming("once", "times").filter(({ call }) => /^\d*$/.test(call.arguments[0]?.getText() ?? ""));
  const replaced = [...expected.flatMap(({ wanted }) => wanted ?? []), ...claiming("called")];
  if (expected.length === 0) {
    replaced.push(...totals.splice(0));
    expected.push(...inTurn(calls));
    taken.push(...calls);
  }
  const [first] = replaced;
  const rest = calls.filter((call) => !taken.includes(call)).map(({ answer }) => answer);
  const absorbed =
    first &&
    absorbedBy(
      expected,
      rest,
      own.flatMap(({ answers }) => answers),
      act,
    );
  if (!first || !absorbed) return undefined;

  // An expectation reads best where its answer was.
  const above = own.findLast(({ node }) => absorbed.includes(node))?.node;
  const fitsAbove =
    above &&
    !isDeep(method) &&
    expected.every(
      ({ wanted, answer }) =>
        (!wanted || canAdvance(wanted, above, acts, subject)) && (typeof answer === "string" || canMove(answer, above)),
    );
  const holder = subject.recording.holders.get(first) as string;
  const place = fitsAbove ? above : act;
  return { test, method, holder, expected, replaced, totals: rest.length === 0 ? totals : [], absorbed, place, taken };
}

/** One expectation for each stretch of calls that got the same answer. */
function inTurn(calls: readonly Call[]): Expected[] {
  const expected: Expected[] = [];
  for (const { answer } of calls) {
    const last = expected.at(-1);
    if (last?.answer === answer) last.count++;
    else expected.push({ wanted: undefined, answer, count: 1 });
  }
  return expected;
}

/**
 * The code in the test that the expectations make needless, or undefined if they cannot have their answers. `rest`
 * has the answers of the calls that they do not take, and `own` all that the test sets up.
 */
function absorbedBy(expected: Expected[], rest: Call["answer"][], own: Answer[], act: Node): Node[] | undefined {
  const used = expected.map(({ answer }) => answer).filter((answer) => typeof answer !== "string");
  const isAbsorbed = (answer: Answer): boolean =>
    used.includes(answer) && !rest.includes(answer) && isWithin(answer.node, act.parent);
  const isUsedOnce = (answer: Answer): boolean => used.indexOf(answer) === used.lastIndexOf(answer);
  const canGive = (answer: Answer): boolean =>
    canCopy(answer, act) || (isAbsorbed(answer) && isUsedOnce(answer) && canMove(answer, act));
  const absorbed = [...new Set(used.filter(isAbsorbed).map(({ node }) => node))];
  // A queue of answers goes whole, and so does a statement.
  const isSplit =
    own.some((answer) => !isAbsorbed(answer) && (answer.isOnce || absorbed.includes(answer.node))) ||
    used.some((answer) => answer.isOnce && !own.includes(answer));
  return used.every(canGive) && !isSplit ? absorbed : undefined;
}
