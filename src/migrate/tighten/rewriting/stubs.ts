// Gives an answer to each call that no expectation takes.

import type { Node } from "typescript/ast";
import { groupBy } from "../../../shared/collections.js";
import type { Call, Method } from "../recording/recording.js";
import { hookOf, isListed } from "../syntax/calls.js";
import { isWithin, lookUp } from "../syntax/scopes.js";
import type { Creation, SetUp, Test } from "../syntax/test-file.js";
import { canCopy } from "./evaluation.js";
import type { Move } from "./moves.js";
import { factsOf, isDeep, nameOf } from "./subject.js";
import type { Setting, Writer } from "./writer.js";

/** The stubs of one method. */
export class Stubs {
  /** The mocks with no variable for which `lenient` answers the method. It would change any result but `void`. */
  readonly lenient: Creation[] = [];
  /** Where each stub is: in a test, or else where any test may meet it. */
  private readonly places = new Set<Test | undefined>();
  /** The calls that need one. */
  private readonly open: Call[];

  constructor(
    private readonly method: Method,
    private readonly moves: readonly Move[],
    private readonly writer: Writer,
  ) {
    const taken = new Set(moves.flatMap((move) => move.taken));
    this.open = method.calls.filter((call) => !taken.has(call));
  }

  /** Whether a stub may answer a call in this test, which strictness then would not catch. */
  reach(test: Test): boolean {
    return this.places.has(test) || this.places.has(undefined);
  }

  write(): void {
    const absorbed = this.moves.flatMap((move) => move.absorbed);
    const setUps = this.method.sites
      .filter((site) => site.kind === "set-up")
      .filter(({ node }) => !absorbed.includes(node));
    const queued = new Set<Call>();
    for (const site of setUps.filter(({ answers }) => answers.length === 0)) this.writer.layout.remove(site.node);
    for (const [, sites] of groupBy(
      setUps.filter(({ answers }) => answers.length > 0),
      ({ node }) => node.parent,
    )) {
      const hasQueue = sites.some(({ answers, condition }) => !condition && answers.some(({ isOnce }) => isOnce));
      if (hasQueue && this.writeInTurn(sites, queued)) continue;
      for (const site of sites) if (!this.moveIntoTests(site)) this.writeInPlace(site);
    }
    const unanswered = this.open.filter((call) => call.answer === "default" && !queued.has(call));
    for (const [creation, calls] of groupBy(unanswered, (call) => call.creation)) this.writeDefault(creation, calls);
  }

  private writeInPlace(site: SetUp): void {
    const { answers, condition } = site;
    const inTurn = [...answers.filter(({ isOnce }) => isOnce), ...answers.filter(({ isOnce }) => !isOnce).slice(-1)];
    this.replace(
      site,
      inTurn.map((answer) => {
        // A stub's last answer repeats, which would hide a call too many.
        const runs = this.writer.subject.recording.runs.filter(({ test }) => test === site.test);
        const isAlwaysUsed =
          runs.length > 0 &&
          site.node.parent === site.test?.body &&
          runs.every((run) => this.open.some((call) => call.run === run && call.answer === answer));
        const count = answer.isOnce ? (isAlwaysUsed ? "once()" : "atMost(1)") : condition && "anyTimes()";
        return { ...this.settingAt(site), wanted: condition, answers: [answer], ...(count && { count }) };
      }),
    );
  }

  /** Writes a block's `Once` answers and what follows them as one stub, if anything follows them. */
  private writeInTurn(sites: readonly SetUp[], queued: Set<Call>): boolean {
    const last = sites.at(-1) as SetUp;
    const answers = sites.flatMap((site) => site.answers);
    const queue = answers.filter(({ isOnce }) => isOnce);
    const later = this.open.filter(
      (call) => call.run?.test === last.test && !queue.some((each) => each === call.answer),
    );
    const lasting = answers.findLast(({ isOnce }) => !isOnce) ?? later.at(-1)?.answer;
    const canFollow =
      lasting && (typeof lasting === "string" || answers.includes(lasting) || canCopy(lasting, last.node));
    if (!canFollow || isDeep(this.method) || sites.some(({ node, condition }) => condition || !isListed(node)))
      return false;
    for (const call of later) queued.add(call);
    for (const { node } of sites.slice(0, -1)) this.writer.layout.remove(node);
    this.replace(last, [{ ...this.settingAt(last), answers: [...queue, lasting] }]);
    return true;
  }

  /**
   * An answer in a hook lets any call through in every test. So for a method that the tests are about, it goes to those
   * that need it, unless most do.
   */
  private moveIntoTests({ node, answers, condition }: SetUp): boolean {
    const [answer] = answers;
    const { layout, subject } = this.writer;
    if (!answer || answers.length > 1 || answer.isOnce || condition || !hookOf(node) || layout.hasComments(node))
      return false;
    const isAsserted = this.method.sites.some(({ kind }) => kind === "assertion");
    const isUsed = this.method.calls.some((call) => call.answer === answer);
    const haveAllRun = this.testsOf(node).every((test) => subject.recording.runs.some((run) => run.test === test));
    const places = this.placesInTests(
      this.open.filter((call) => call.answer === answer),
      node,
    );
    if (!isAsserted || !isUsed || !haveAllRun || !places?.every(({ statement }) => canCopy(answer, statement)))
      return false;
    layout.remove(node);
    for (const place of places) this.insert(place, answer);
    return true;
  }

  private writeDefault(creation: Creation, calls: readonly Call[]): void {
    const { method, writer } = this;
    const { statement, mock } = creation;
    const places = this.placesInTests(calls, statement);
    for (const place of places ?? []) this.insert(place, "default");
    if (places) return;
    this.places.add(writer.subject.file.tests.find(({ body }) => isWithin(creation.node, body)));
    if (statement) {
      const setting = { method, holder: mock.name, answers: ["default" as const] };
      writer.layout.insertAfter(this.lastCreationFrom(statement), writer.statement(setting));
    } else if (isDeep(method) || method.path === "" || !factsOf(method, writer.subject)?.isVoid) {
      writer.subject.retreats.leaveLoose(mock, `${nameOf(method)} is called, and the mock has no variable to set up`);
    } else this.lenient.push(creation);
  }

  /** Where each test would get a stub for these calls. Undefined where one stub beside `shared` must or should serve. */
  private placesInTests(calls: readonly Call[], shared: Node | undefined): Place[] | undefined {
    const { mock, sites } = this.method;
    const byTest = groupBy(calls, ({ run }) => run?.test);
    const isForMost = shared && hookOf(shared) && byTest.size > 1 && byTest.size * 2 > this.testsOf(shared).length;
    const places = [...byTest].map(([test, own]): Place | undefined => {
      const statement = test?.body.statements[Math.min(...own.map(({ step }) => step))];
      if (!test || !statement) return undefined;
      const isVisible = mock.variable && lookUp(mock.name, statement) === mock.variable;
      const site = sites.find((each) => each.test === test);
      const holder = isVisible ? mock.name : site && this.writer.subject.recording.holders.get(site);
      return holder === undefined ? undefined : { test, statement, holder };
    });
    return !isForMost && places.every((place) => place !== undefined) ? places : undefined;
  }

  /** The tests that the hook with this statement serves. */
  private testsOf(statement: Node): Test[] {
    const block = hookOf(statement)?.parent.parent;
    return this.writer.subject.file.tests.filter(({ call }) => block && isWithin(call, block));
  }

  /** The last of the statements in a row that make mocks. */
  private lastCreationFrom(statement: Node): Node {
    const { creations } = this.writer.subject.file;
    const next = creations.find((each) => each.statement?.pos === statement.end)?.statement;
    return next ? this.lastCreationFrom(next) : statement;
  }

  private insert({ test, statement, holder }: Place, answer: Call["answer"]): void {
    this.places.add(test);
    this.writer.arrange(statement, this.writer.statement({ method: this.method, holder, answers: [answer] }));
  }

  private settingAt(site: SetUp): Pick<Setting, "method" | "holder"> {
    return { method: this.method, holder: this.writer.subject.recording.holders.get(site) as string };
  }

  private replace({ node, test }: SetUp, settings: readonly Setting[]): void {
    const { writer } = this;
    this.places.add(test);
    if (isListed(node))
      writer.layout.replace(
        node,
        settings.map((each) => writer.statement(each)),
      );
    else writer.printer.replace(node, () => settings.map((each) => writer.expression(each)).join(" && "));
  }
}

interface Place {
  test: Test;
  statement: Node;
  holder: string;
}
