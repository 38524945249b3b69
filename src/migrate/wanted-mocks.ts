import type { TestRunner } from "../model/runners.js";
import { memo } from "../shared/memo.js";
import { defaultUnstubbed, readConstruction } from "./construction.js";
import type { LibraryUse, MockableType, ScannedFile } from "./uses/library-uses.js";
import { CONSTRUCTORS, MOCK_TYPES, PROXY_LIBRARIES, type Unstubbed } from "./uses/proxy-libraries.js";

/** A mock that the config must produce. */
export interface WantedMock {
  type: MockableType;
  unstubbed: Unstubbed;
  runner: TestRunner;
  /** Ends its name and its file's name, where the type has another mock. */
  suffix?: string;
  /** Begins its file's name, where another file has the usual one. */
  filePrefix?: string;
}

/** The mock for each use that has a type to generate. Uses that want the same get the same object. */
export function wantedMocks(files: readonly ScannedFile[]): Map<LibraryUse, WantedMock> {
  const distinct = new Map<string, WantedMock>();
  const wanted = new Map<LibraryUse, WantedMock>();
  const want = (use: LibraryUse, type: MockableType, unstubbed: Unstubbed): void => {
    const { runner } = PROXY_LIBRARIES[use.library];
    const mock = memo(distinct, `${type.id} ${runner} ${unstubbed}`, () => ({ type, unstubbed, runner }));
    // Each tsconfig has its own files, which may use other members.
    if (type.members)
      mock.type = { ...type, members: [...new Set([...(mock.type.members ?? []), ...type.members])].sort() };
    wanted.set(use, mock);
  };

  for (const { uses, text } of files) {
    for (const use of uses.filter(({ name }) => CONSTRUCTORS.includes(name))) {
      const made = readConstruction(use, text);
      if (use.mocked && !use.isOnlyData && "unstubbed" in made) want(use, use.mocked, made.unstubbed);
    }
  }
  const constructed = [...distinct.values()];
  for (const use of files.flatMap(({ uses }) => uses)) {
    const { mocked, name, library } = use;
    if (!mocked || !MOCK_TYPES.includes(name) || use.isOnlyData) continue;
    // An annotation such as `MockProxy<Repo>` reuses a mock that a constructor needs, and prefers a deep one.
    const own = defaultUnstubbed(use);
    const made = constructed
      .filter(({ type, runner }) => type.id === mocked.id && runner === PROXY_LIBRARIES[library].runner)
      .map(({ unstubbed }) => unstubbed);
    const other = made.find((each) => each !== "undefined");
    want(use, mocked, made.includes(own) ? own : (other ?? own));
  }
  return wanted;
}
