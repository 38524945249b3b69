import { memo } from "../../../shared/memo.js";
import type { Method, Recording } from "../recording/recording.js";
import type { Answer, LooseMock, Test, TestFile } from "../syntax/test-file.js";
import type { MemberFacts, MockedType } from "./mocked-type.js";

/** A test file with all that has been learned of it. */
export interface Subject {
  file: TestFile;
  recording: Recording;
  types: Map<LooseMock, MockedType | undefined>;
  retreats: Retreats;
}

/** A step back from the first choice, for what did not compile or pass. */
export type Retreat =
  /** The test's assertions about the method stay as they are. */
  | readonly [Test, Method]
  /** The method's type refuses `undefined`, so it answers with `nothing()`. */
  | readonly [Method, "nothing"]
  /** The code uses the result that `createMock` made up, so that stays a loose mock. */
  | readonly [Method, "loose result"]
  /** Its implementation fits only the overload that takes a function, as for Prisma's `$transaction`, so the arguments pick that. */
  | readonly [Method, "overload"]
  /** The value lacks some of the result's fields, so it goes through `partial`. */
  | readonly [Answer, "partial"];

export class Retreats {
  /** The mocks that stay as they are, each with the reason. */
  readonly loose = new Map<LooseMock, string>();
  private readonly taken = new Map<object, Set<unknown>>();

  has([first, second]: Retreat): boolean {
    return this.taken.get(first)?.has(second) === true;
  }

  take([first, second]: Retreat): void {
    memo(this.taken, first, () => new Set()).add(second);
  }

  leaveLoose(mock: LooseMock, reason: string): void {
    if (!this.loose.has(mock)) this.loose.set(mock, reason);
  }
}

/** Whether it lies behind a property, as `prisma.user.find` does. Only `chain` reaches such a method. */
export function isDeep({ path }: Method): boolean {
  return path.includes(".");
}

export function factsOf({ mock, path }: Method, { types }: Subject): MemberFacts | undefined {
  return types.get(mock)?.members.get(path);
}

/** As the test would write it. */
export function nameOf({ mock, path }: Pick<Method, "mock" | "path">): string {
  return `\`${[mock.name, path].filter(Boolean).join(".")}\``;
}
