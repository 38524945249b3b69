import { isBlock } from "typescript/ast";
import { memo } from "../../../shared/memo.js";
import type { Method } from "../recording/recording.js";
import { hookOf, statementOf } from "../syntax/calls.js";
import type { Creation, LooseMock, Site, Test } from "../syntax/test-file.js";
import { keepSite, rewriteAssertions } from "./assertions.js";
import { rewriteCreations } from "./creations.js";
import { planMove } from "./moves.js";
import { isData, obstacleTo } from "./obstacles.js";
import { Stubs } from "./stubs.js";
import type { Subject } from "./subject.js";
import { type Piece, Writer } from "./writer.js";

/** A test file as it would be. */
export interface Draft {
  text: string;
  /** Those that it replaces. With none, the text is the old one. */
  mocks: LooseMock[];
  /** For each test, the methods whose assertions it has changed. */
  changed: Map<Test, Method[]>;
  assertions: { moved: number; kept: number };
  pieces: (Piece & { start: number; end: number })[];
}

/** Rewrites all that the subject's retreats leave. A mock that turns out to need its spies is added to them. */
export function draftOf(subject: Subject): Draft {
  const { file, retreats, types } = subject;
  for (const mock of file.mocks) {
    const hasMock = types.get(mock)?.generated || isData(mock, subject);
    const obstacle =
      obstacleTo(mock, subject) ?? (hasMock ? undefined : "the config makes no strict `expect` mock of its type");
    if (obstacle) retreats.leaveLoose(mock, obstacle);
  }
  for (;;) {
    const mocks = file.mocks.filter((mock) => !retreats.loose.has(mock));
    const draft = rewrite(mocks, subject);
    if (mocks.every((mock) => !retreats.loose.has(mock))) return draft;
  }
}

function rewrite(mocks: LooseMock[], subject: Subject): Draft {
  const { file, recording } = subject;
  const writer = new Writer(subject);
  const methods = recording.methods.filter(({ mock }) => mocks.includes(mock));
  const moves = methods.flatMap((method) => file.tests.flatMap((test) => planMove(test, method, subject) ?? []));

  const stubs = new Map(
    methods.map((method) => [
      method,
      new Stubs(
        method,
        moves.filter((move) => move.method === method),
        writer,
      ),
    ]),
  );
  const lenient = new Map<Creation, string[]>();
  for (const [method, own] of stubs) {
    own.write();
    for (const creation of own.lenient) memo(lenient, creation, () => []).push(method.path);
  }

  const gone = new Set<Site>(
    file.tests.flatMap((test) =>
      rewriteAssertions(
        test,
        moves.filter((move) => move.test === test),
        stubs,
        writer,
      ),
    ),
  );
  const kept = methods.flatMap((method) =>
    method.sites.filter((site) => site.kind !== "set-up" && !gone.has(site)).map((site) => ({ site, method })),
  );
  for (const { site, method } of kept) keepSite(site, method, writer);
  rewriteCreations(mocks, { absorbed: new Set(moves.flatMap((move) => move.absorbed)), lenient }, writer);
  removeEmptyHooks(writer);

  const changedIn = (test: Test): Method[] =>
    methods.filter(({ sites }) => sites.some((site) => site.test === test && gone.has(site)));
  return {
    ...writer.finish(),
    mocks,
    changed: new Map(file.tests.map((test) => [test, changedIn(test)])),
    assertions: { moved: gone.size, kept: kept.filter(({ site }) => site.kind === "assertion").length },
  };
}

function removeEmptyHooks({ layout, subject }: Writer): void {
  for (const { node } of subject.file.sites) {
    const hook = hookOf(node);
    const statement = hook && statementOf(hook);
    if (statement && isBlock(node.parent) && node.parent.statements.every((each) => layout.isRemoved(each)))
      layout.remove(statement);
  }
}
