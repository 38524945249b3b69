// What a file's tests did with their mocks, in terms of the file's syntax. No value of theirs is in it.

import { groupBy } from "../../../shared/collections.js";
import { memo } from "../../../shared/memo.js";
import { hookOf } from "../syntax/calls.js";
import { declarationOf, isWithin } from "../syntax/scopes.js";
import type { Answer, Creation, LooseMock, Site, Test, TestFile } from "../syntax/test-file.js";
import type { Event, Spy } from "./preload.js";

/** Angular and NestJS call these on whatever has them, as a loose mock does. A strict one needs no set-up for that. */
export const LIFE_CYCLE_HOOK = /^(ng[A-Z]|onModule|(on|before)Application)/;

/** A spy of a mock, with all that the file does with it. */
export interface Method {
  mock: LooseMock;
  /** `find`, or through a deep mock `user.find`. It is empty for the mock itself. */
  path: string;
  sites: Site[];
  calls: Call[];
}

export interface Call {
  id: number;
  creation: Creation;
  instance: string;
  /** Absent for a call outside a test's body. */
  run: Run | undefined;
  /** The index of the test's statement that was running. */
  step: number;
  isLate: boolean;
  /** The `typeof` of each argument. */
  types: string[];
  /** `default` is what a loose mock answers by itself, and `unseen` an answer that this test does not set up. */
  answer: Answer | "default" | "unseen";
}

/** A test runs several times if it has a table. */
export interface Run {
  test: Test;
  /** It came to the end of its body. */
  isWhole: boolean;
  /** For each assertion that it made: on which mock, how many calls the runner had, and which had the wanted arguments. */
  checks: Map<Site, { instance: string; seen: number | undefined; matched: number[] }>;
}

export interface Recording {
  methods: Method[];
  runs: Run[];
  /** The expression by which a site names the mock. It is absent where the site reaches the spy in another way. */
  holders: Map<Site, string>;
  made: Set<Creation>;
  /** The keys that were read of each mock, and that it had not been given. */
  reads: Map<LooseMock, Set<string>>;
}

/** The answers that one spy has at a moment, each with the run that gave it. */
interface SpyState {
  queue: { answer: Answer; run: Run | undefined }[];
  lasting?: { answer: Answer; run: Run | undefined };
  conditional?: Answer | undefined;
}

/** `events` are those of this file, in order. */
export function readRecording(file: TestFile, events: readonly Event[]): Recording {
  const recording: Recording = { methods: [], runs: [], holders: new Map(), made: new Set(), reads: new Map() };
  const runs = new Map<string | undefined, Run>();
  for (const event of events.filter((each) => each.kind === "run")) {
    const test = file.tests[event.test] as Test;
    runs.set(event.run, { test, isWhole: event.step === test.body.statements.length, checks: new Map() });
  }
  const states = new Map<string, SpyState>();
  const stateOf = ({ instance, path }: Spy): SpyState => memo(states, `${instance} ${path}`, () => ({ queue: [] }));

  for (const event of events.filter((each) => each.kind !== "run")) {
    const { spy } = event;
    const creation = file.creations[spy.creation] as Creation;
    const run = runs.get("at" in event ? event.at?.run : undefined);
    if (event.kind === "made") recording.made.add(creation);
    else if (event.kind === "read") memo(recording.reads, creation.mock, () => new Set()).add(spy.path);
    else if (event.kind === "match") run?.checks.get(file.sites[event.site] as Site)?.matched.push(...event.ids);
    else if (event.kind === "site") {
      const site = file.sites[event.site] as Site;
      addSite(recording, site, creation.mock, spy.path, event.depth);
      run?.checks.set(site, { instance: spy.instance, seen: event.seen, matched: [] });
      if (site.kind === "set-up") setUp(stateOf(spy), site.answers, site.condition !== undefined, run);
    } else {
      const { id, at, isLate, types } = event;
      const answer = answerTo(event, stateOf(spy), creation, run);
      const call = { id, creation, instance: spy.instance, run, step: at?.step ?? 0, isLate, types, answer };
      methodOf(recording, creation.mock, spy.path).calls.push(call);
    }
  }
  recording.runs = [...runs.values()];
  addSitesThatNeverRan(recording, file);
  recording.methods = recording.methods.filter(({ path, sites }) => sites.length > 0 || !LIFE_CYCLE_HOOK.test(path));
  return recording;
}

function methodOf({ methods }: Recording, mock: LooseMock, path: string): Method {
  const known = methods.find((each) => each.mock === mock && each.path === path);
  if (!known) methods.push({ mock, path, sites: [], calls: [] });
  return known ?? (methods.at(-1) as Method);
}

function addSite(recording: Recording, site: Site, mock: LooseMock, path: string, depth: number | undefined): void {
  const { sites } = methodOf(recording, mock, path);
  if (!sites.includes(site)) sites.push(site);
  const { reference } = site;
  if (reference && depth !== undefined)
    recording.holders.set(site, [reference.root.text, ...reference.keys.slice(0, depth)].join("."));
}

/** As in a skipped test, or after a failure. Such a site is about the mock that its variable holds elsewhere. */
function addSitesThatNeverRan(recording: Recording, { sites, mocks }: TestFile): void {
  const ran = recording.methods.flatMap(({ mock, sites }) => sites.map((site) => ({ mock, site })));
  const byVariable = groupBy(
    ran.filter(({ site }) => site.reference && recording.holders.get(site) === site.reference.root.text),
    ({ site }) => site.reference && declarationOf(site.reference.root),
  );
  const known = new Set(ran.map(({ site }) => site));
  // Where a test ran to its end, a site that was not reported is about some other spy, such as one that was assigned.
  const whole = new Set<Test | undefined>(recording.runs.flatMap(({ test, isWhole }) => (isWhole ? [test] : [])));
  for (const site of sites.filter((each) => !known.has(each))) {
    const variable = site.reference && declarationOf(site.reference.root);
    const mock = variable && (mocks.find((each) => each.variable === variable) ?? byVariable.get(variable)?.[0].mock);
    if (mock && !whole.has(site.test)) addSite(recording, site, mock, site.reference?.keys.join(".") ?? "", 0);
  }
}

function setUp(state: SpyState, answers: readonly Answer[], isConditional: boolean, run: Run | undefined): void {
  for (const answer of answers) {
    if (isConditional) state.conditional = answer;
    else if (answer.isOnce) state.queue.push({ answer, run });
    else state.lasting = { answer, run };
  }
}

function answerTo(
  { spy, result, isGiven }: Extract<Event, { kind: "call" }>,
  state: SpyState,
  creation: Creation,
  run: Run | undefined,
): Call["answer"] {
  const set = state.queue.shift() ?? state.lasting;
  // On a mock that tests share, a spy's answer outlives its test, and a stub does not.
  const scope = set && hookOf(set.answer.node)?.parent.parent;
  const isOwn = set?.run ? set.run === run : !run || !scope || isWithin(run.test.call, scope);
  if (set && isOwn) return set.answer;
  if (state.conditional && result !== "undefined") return state.conditional;
  const given = creation.given.get(spy.path);
  if (!set && isGiven) return given ?? { verb: "unknown", value: undefined, isOnce: false, node: creation.node };
  return result === "undefined" || (result === "value" && creation.isRecursive && !set) ? "default" : "unseen";
}
