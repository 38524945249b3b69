// Replaces a test's assertions with expectations, or with nothing where strictness says the same.

import { isVariableStatement, type Node } from "typescript/ast";
import { groupBy } from "../../../shared/collections.js";
import { LIFE_CYCLE_HOOK, type Method } from "../recording/recording.js";
import { calleeWords, isCheck, isListed } from "../syntax/calls.js";
import { declarationOf, isWithin, mentionsIn } from "../syntax/scopes.js";
import type { Assertion, Site, Test } from "../syntax/test-file.js";
import { type Move, soundRuns } from "./moves.js";
import type { Stubs } from "./stubs.js";
import { isDeep, nameOf } from "./subject.js";
import { countOf, type Writer } from "./writer.js";

/** Gives the assertions that are gone. */
export function rewriteAssertions(
  test: Test,
  moves: readonly Move[],
  stubs: ReadonlyMap<Method, Stubs>,
  writer: Writer,
): Assertion[] {
  const { layout } = writer;
  const replacedBy = new Map<Assertion, Move>();
  for (const move of moves.toSorted((first, second) => (first.taken[0]?.id ?? 0) - (second.taken[0]?.id ?? 0))) {
    const replaced = [...move.replaced, ...(stubs.get(move.method)?.reach(test) ? [] : move.totals)];
    for (const each of replaced) replacedBy.set(each, move);
    writeExpectations(move, replaced, writer);
  }
  for (const { node } of replacedBy.keys()) layout.remove(node);
  writeVerifications(test, replacedBy, writer);

  const nevers = [...stubs].flatMap(([method, own]) =>
    neversIn(test, method, writer).map((site) => ({ site, method, isStrict: !own.reach(test) && isStrict(method) })),
  );
  // A test that asserts nothing else would no longer say what it is for.
  const checks = mentionsIn(test.body).filter(({ text }) => text === "expect");
  const saysMore = moves.length > 0 || checks.some((each) => !nevers.some(({ site }) => isWithin(each, site.node)));
  const gone = nevers.filter(({ site, method, isStrict }) => {
    if (isStrict && saysMore && !layout.hasComments(site.node)) return true;
    return isDeep(method) && forbid(site, method, isStrict, writer);
  });
  for (const { site } of gone) layout.remove(site.node);
  return [...replacedBy.keys(), ...gone.map(({ site }) => site)];
}

function writeExpectations(move: Move, replaced: readonly Assertion[], writer: Writer): void {
  const { test, method, holder, expected, absorbed, place } = move;
  const { layout } = writer;
  const statements = absorbed.filter(isListed);
  const others = [...statements, ...replaced.filter(({ claim }) => claim !== "with").map(({ node }) => node)];
  for (const { wanted, answer, count } of expected) {
    const setting = { method, holder, wanted: wanted?.call, answers: [answer], count: countOf(count) };
    const line = layout.withComments(
      [...others, ...(wanted ? [wanted.node] : [])],
      writer.statement({ ...setting, retreat: [test, method] }),
    );
    if (absorbed.includes(place)) layout.insertAfter(place, line);
    else writer.arrange(place, line);
  }
  for (const statement of statements) layout.remove(statement);
}

/**
 * An assertion also says that the call has come by then, whereas an expectation can be met until the test ends. That
 * differs where the code waits before it calls, and so could lose an `await`, or where more code runs after the assertion.
 */
function writeVerifications(test: Test, replacedBy: ReadonlyMap<Assertion, Move>, writer: Writer): void {
  const steps = [...test.body.statements].filter((each) => !isCheck(each));
  const runsCode = (statement: Node): boolean =>
    !isVariableStatement(statement) || /\bawait\b|\w\(/.test(statement.getText());
  const due = [...replacedBy]
    .filter(
      ([{ node }, { taken }]) =>
        taken.some(({ isLate }) => isLate) || steps.some((each) => each.pos > node.pos && runsCode(each)),
    )
    .sort(([first], [second]) => first.node.pos - second.node.pos);
  for (const [, own] of groupBy(due, ([{ node }]) => steps.findLast(({ pos }) => pos < node.pos))) {
    const [[{ node }, { method }]] = own;
    const holders = [...new Set(own.map(([, { holder }]) => holder))].join(", ");
    writer.layout.insertAfter(
      node,
      () => writer.piece(method.mock, `${writer.imports.helper("verify")}(${holders})`) + writer.semicolon,
    );
  }
}

/** The test's `not.toHaveBeenCalled()` of a method that it never calls, before or after. */
function neversIn(test: Test, method: Method, { subject }: Writer): Assertion[] {
  const runs = soundRuns(test, subject);
  if (runs.length === 0 || subject.retreats.has([test, method]) || method.calls.some(({ run }) => run?.test === test))
    return [];
  return method.sites
    .filter((site) => site.kind === "assertion")
    .filter((site) => site.claim === "never" && site.node.parent === test.body);
}

/** Whether a call fails when no stub is there. */
function isStrict({ mock, path }: Method): boolean {
  const key = path.split(".")[0] as string;
  const mayBeGiven = mock.creations.some(
    ({ initial, given }) => given.has(key) || (initial && given.size === 0 && initial.getText() !== "{}"),
  );
  return !mayBeGiven && !LIFE_CYCLE_HOOK.test(key);
}

/** Writes a chain with `never()`. Where a stub could take a call before it, it comes as early as the test has the mock. */
function forbid(site: Assertion, method: Method, isStrict: boolean, writer: Writer): boolean {
  const { test, reference } = site;
  const declaration = reference && declarationOf(reference.root);
  const steps = test?.body.statements.filter(
    (each) =>
      each.pos < site.node.pos &&
      !isCheck(each) &&
      !writer.subject.file.sites.some(({ node }) => node === each) &&
      (!declaration || !isWithin(declaration, test.body) || each.pos >= declaration.end),
  );
  const place = steps?.at(isStrict ? -1 : 0);
  // A later chain would override it.
  if (!test || !place || method.sites.some((each) => each.kind === "set-up" && each.test === test)) return false;
  const holder = writer.subject.recording.holders.get(site) as string;
  const line = writer.statement({ method, holder, answers: [], count: countOf(0), retreat: [test, method] });
  writer.arrange(place, writer.layout.withComments([site.node], line));
  return true;
}

/** What stays must name the spy itself, since a constant that stood for it is gone. */
export function keepSite(site: Site, method: Method, writer: Writer): void {
  const { printer, layout, imports, subject } = writer;
  const spy = [subject.recording.holders.get(site), method.path].filter(Boolean).join(".");
  if (site.kind === "reset") layout.remove(site.node);
  else if (site.kind === "calls")
    printer.replace(site.node, () => writer.piece(method.mock, `${imports.helper("calls")}(${spy})`));
  else if (isDeep(method)) {
    const line = subject.file.text.slice(0, site.node.getStart()).split("\n").length;
    subject.retreats.leaveLoose(
      method.mock,
      `the assertion about ${nameOf(method)} on line ${line} cannot become a chain`,
    );
  } else if (calleeWords(site.subject).join(".") !== spy)
    printer.replace(site.subject, () => writer.piece(method.mock, spy));
}
