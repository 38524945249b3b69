// The parts of a test file that `tighten` knows. Whether a site is about a mock is learned only by running it.

import type { Block, CallExpression, Identifier, Node, SourceFile, VariableDeclaration } from "typescript/ast";

export interface TestFile {
  path: string;
  text: string;
  source: SourceFile;
  mocks: LooseMock[];
  creations: Creation[];
  tests: Test[];
  sites: Site[];
  /** Each `MockOf<T>` and `MockFunction<F>`. */
  mockTypes: { node: Node; mocked: Node }[];
}

/** What is made strict as a whole, or not at all: a variable with all the mocks that it is given, or a mock that has none. */
export interface LooseMock {
  /** For messages: the variable, or else the type. */
  name: string;
  variable: VariableDeclaration | undefined;
  creations: Creation[];
  /** The mocked type, as written here or in the helper. */
  type: Node | undefined;
}

/** A call of `mockOf` or its kin, or of another file's helper. */
export interface Creation {
  node: CallExpression;
  mock: LooseMock;
  initial: Node | undefined;
  /** A call that nobody set up gives another mock, as with `createMock`, and not `undefined`. */
  isRecursive: boolean;
  /** The statement of a block that gives it to the variable. */
  statement: Node | undefined;
  /** What `initial` gives each key, where that is written out. */
  given: Map<string, Answer>;
}

export interface Test {
  call: CallExpression;
  body: Block;
  /** Fits the title that the runner reports. */
  title: RegExp;
  /** It runs alone, and passes if its body does. */
  isPlain: boolean;
}

/** `prisma.user.find`, also where a cast, `spyOn` or a constant stands for it. */
export interface Reference {
  root: Identifier;
  keys: string[];
}

export interface Answer {
  /** The method of a stub that gives it. `nothing` is `mockImplementation()`, and `unknown` can only stay where it is. */
  verb: "returns" | "resolves" | "rejects" | "runAndReturn" | "nothing" | "this" | "unknown";
  value: Node | undefined;
  isOnce: boolean;
  /** The set-up that has it, or the property of `initial`. */
  node: Node;
}

interface SiteParts {
  /** The expression that gives the spy. */
  subject: Node;
  reference: Reference | undefined;
  /** What is replaced: a statement of a block, where the site is a whole one. */
  node: Node;
  test: Test | undefined;
}

/** `spy.mockResolvedValue(v)` and its kin. With no answers, it is a `spyOn` or a constant that only names the spy. */
export interface SetUp extends SiteParts {
  kind: "set-up";
  answers: Answer[];
  /** The call of `calledWith`. */
  condition: CallExpression | undefined;
}

/** `expect(spy).toHaveBeenCalled()` and its kin. */
export interface Assertion extends SiteParts {
  kind: "assertion";
  /** The matcher's call. */
  call: CallExpression;
  claim: "with" | "called" | "times" | "once" | "never" | "other";
}

/** `spy.mock.calls`, or a reset of a mock or a spy. */
export interface OtherUse extends SiteParts {
  kind: "calls" | "reset";
}

export type Site = SetUp | Assertion | OtherUse;
