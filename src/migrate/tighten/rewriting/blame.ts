// Picks the smallest step back that may mend a draft. Each function takes at least one, so the drafts come to an end.

import type { Problem } from "../../../shared/problems.js";
import { shortened } from "../../../shared/quote.js";
import { offsetOfLine } from "../../editing/text-edits.js";
import type { Call, Method } from "../recording/recording.js";
import type { LooseMock } from "../syntax/test-file.js";
import type { Draft } from "./draft.js";
import { factsOf, type Retreat, type Subject } from "./subject.js";

/** `errors` are the compiler's, in the draft's text. */
export function retreatFromErrors(errors: readonly Problem[], draft: Draft, subject: Subject): void {
  const { retreats } = subject;
  const located = errors.map(({ place, message }) => {
    const offset = place ? offsetOfLine(draft.text, place.line) + place.column - 1 : 0;
    const piece = draft.pieces.find(({ start, end }) => start <= offset && offset < end);
    const line = draft.text.slice(offsetOfLine(draft.text, place?.line ?? 1)).split("\n", 1)[0] as string;
    const retreat = piece?.retreats.find((each) => !retreats.has(each));
    return { piece, retreat, line, message: message.split("\n", 1)[0] as string };
  });
  // One error may follow from another, so nothing is given up while a milder step is left.
  const mild = located.flatMap(({ retreat }) => (retreat ? [retreat] : []));
  for (const retreat of mild) retreats.take(retreat);
  if (mild.length > 0) return;

  const blamed = located.map(({ piece, line, message }) => {
    const onLine = draft.mocks.filter(({ name, variable }) => variable && hasWord(line, name));
    const named = namedIn(message, draft, subject);
    const mocks = piece
      ? [piece.mock]
      : firstOf(
          named.filter((each) => onLine.includes(each)),
          named,
          onLine,
        );
    return { mocks, reason: `\`${shortened(line.trim(), 80)}\` would not compile: ${shortened(message, 200)}` };
  });
  const known = blamed.filter(({ mocks }) => mocks.length > 0);
  for (const { mocks, reason } of known.length > 0 ? known : blamed)
    for (const mock of firstOf(mocks, draft.mocks)) retreats.leaveLoose(mock, reason);
}

/** A test that ends otherwise than before. With no title, the file as a whole does. */
export interface Failure {
  title?: string;
  message: string;
  reason: string;
}

export function retreatFromFailures(failures: readonly Failure[], draft: Draft, subject: Subject): void {
  const { file, recording, retreats } = subject;
  const steps = failures.map(({ title, message, reason }) => {
    const tests = file.tests.filter((test) => title !== undefined && test.title.test(title));
    const named = namedIn(message, draft, subject);
    const changed = tests.flatMap((test) => draft.changed.get(test)?.map((method) => [test, method] as const) ?? []);
    const ofNamed = changed.filter(([, { mock }]) => named.length === 0 || named.includes(mock));
    const exact = ofNamed.filter(([, { path }]) => message.includes(`.${path}(`));
    const callsOf = ({ calls }: Method): Call[] => calls.filter(({ run }) => run && tests.includes(run.test));
    const called = recording.methods.filter(
      (method) => draft.mocks.includes(method.mock) && callsOf(method).length > 0,
    );
    const madeUp = called.filter(
      (method) => !factsOf(method, subject)?.isVoid && callsOf(method).some(({ answer }) => answer === "default"),
    );
    const looseResults = madeUp
      .filter(({ calls }) => calls.some(({ creation }) => creation.isRecursive))
      .map((method): Retreat => [method, "loose result"])
      .filter((each) => !retreats.has(each));
    const use = /\bUnexpected (read|use)\b/.exec(message)?.[1];
    const mild: Retreat[] = use === "use" ? looseResults : use ? [] : firstOf(exact, ofNamed);
    return { mild, mocks: firstOf(named, ...[madeUp, called].map((each) => each.map(({ mock }) => mock))), reason };
  });
  const known = steps.filter(({ mild, mocks }) => mild.length + mocks.length > 0);
  for (const { mild, mocks, reason } of known.length > 0 ? known : steps) {
    for (const retreat of mild) retreats.take(retreat);
    if (mild.length === 0) for (const mock of firstOf(mocks, draft.mocks)) retreats.leaveLoose(mock, reason);
  }
}

/** The mocks whose type a message names, as `Books.find` or `MockBooks`. */
function namedIn(message: string, { mocks }: Draft, { types }: Subject): LooseMock[] {
  return mocks.filter((mock) => {
    const { named, generated } = types.get(mock) ?? {};
    const name = named?.name.split(".").at(-1);
    return generated && name && (hasWord(message, generated.name) || hasWord(message, name));
  });
}

function hasWord(text: string, word: string): boolean {
  return text.split(/[^\p{ID_Continue}$]+/u).includes(word);
}

function firstOf<Item>(...lists: Item[][]): Item[] {
  return lists.find(({ length }) => length > 0) ?? [];
}
