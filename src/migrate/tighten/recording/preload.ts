// Code that runs in the test runner's processes. It gets there as text, so a function here may use nothing from outside itself.

type Fs = typeof import("node:fs");
type AnyFunction = (...args: unknown[]) => unknown;

/** A run of a test's body, and the index of the statement that it has reached. */
export interface Moment {
  run: string;
  step: number;
}

/** One made mock, and a path from it to a spy: `user.find`. The mock itself has an empty one. */
export interface Spy {
  file: number;
  creation: number;
  instance: string;
  path: string;
}

interface Watched extends Spy {
  calls: { id: number; args: unknown[] }[];
}

export type Event =
  | { kind: "made"; spy: Spy }
  | { kind: "read"; spy: Spy }
  | { kind: "run"; file: number; test: number; run: string; step: number }
  /** `depth` counts the keys that lead to the mock. It is absent where the site's reference does not go through it. */
  | { kind: "site"; spy: Spy; site: number; at?: Moment; depth?: number; seen: number | undefined }
  /** The calls that have the arguments which an assertion wants. */
  | { kind: "match"; spy: Spy; site: number; at?: Moment; ids: number[] }
  | {
      kind: "call";
      spy: Spy;
      id: number;
      at?: Moment;
      /** The code had already waited for something. */
      isLate: boolean;
      isGiven: boolean;
      /** The `typeof` of each argument. */
      types: string[];
      result: "undefined" | "value" | "error";
    };

/** Has the process read these texts, by absolute path, in place of the files. */
export function serveTexts(load: NodeJS.Require, texts: Record<string, string>): void {
  const fs: Fs = load("node:fs");
  const { resolve }: typeof import("node:path") = load("node:path");
  const served = (path: unknown, options: unknown): string | Buffer | undefined => {
    const text = typeof path === "string" ? texts[resolve(path)] : undefined;
    const wantsText = typeof options === "string" || Object(options).encoding;
    return text === undefined || wantsText ? text : Buffer.from(text);
  };
  const [readFileSync, readFile] = [fs.readFileSync, fs.promises.readFile] as [AnyFunction, AnyFunction];
  Reflect.set(fs, "readFileSync", (path: unknown, how: unknown) => served(path, how) ?? readFileSync(path, how));
  Reflect.set(fs.promises, "readFile", async (path: unknown, how: unknown) => served(path, how) ?? readFile(path, how));
  load("node:module").syncBuiltinESMExports();
}

/** Defines what instrumented tests call. It hangs on `process`, since Jest copies that into each file's sandbox. */
export function installRecorder(load: NodeJS.Require, log: string): void {
  const { appendFileSync }: Fs = load("node:fs");
  const worker = `${process.pid}.${load("node:worker_threads").threadId}`;
  const SPY_API = /^(mock($|[A-Z])|_|getMock|withImplementation$|whenCalledWith$|calls$|asymmetricMatch$)/;
  const spies = new WeakMap<object, Watched>();
  const watched = new WeakSet<object>();
  let [count, isLate, isQuiet] = [0, false, false];
  let at: Moment | undefined;

  const emit = (event: Event): void =>
    appendFileSync(log, `${JSON.stringify(event, (key, value) => (key === "calls" ? undefined : value))}\n`);

  /** A Proxy that reports the calls of a mock, and of each spy in it. */
  function watch(target: object, place: Spy, isGiven: boolean): object {
    const spy: Watched = { ...place, calls: [] };
    const given = new Set(Object.keys(target));
    const [children, assigned, read] = [new Map<unknown, object>(), new Set<unknown>(), new Set<string>()];
    const proxy = new Proxy(target, {
      get(_, key) {
        const value: unknown = Reflect.get(target, key);
        if (typeof key !== "string" || typeof value !== "function" || assigned.has(key) || watched.has(value))
          return value;
        const isApi = typeof target === "function" ? SPY_API.test(key) || key in Function.prototype : key in {};
        if (isApi || key === "EXPECT") return value;
        const child = { ...place, path: place.path ? `${place.path}.${key}` : key };
        if (!isQuiet && !given.has(key) && !read.has(key)) {
          read.add(key);
          emit({ kind: "read", spy: child });
        }
        if (!children.has(value)) children.set(value, watch(value, child, given.has(key)));
        return children.get(value);
      },
      set(_, key, value) {
        assigned.add(key);
        return Reflect.set(target, key, value);
      },
      apply(_, self, args) {
        const call = {
          kind: "call",
          spy,
          id: ++count,
          ...(at && { at }),
          isLate,
          isGiven,
          types: args.map((each) => typeof each),
        } as const;
        spy.calls.push({ id: call.id, args });
        try {
          const value = Reflect.apply(target as AnyFunction, self, args);
          emit({ ...call, result: value === undefined ? "undefined" : "value" });
          return value;
        } catch (error) {
          emit({ ...call, result: "error" });
          throw error;
        }
      },
    });
    watched.add(proxy);
    // `mockReturnValue` gives the spy itself, which must be known too.
    spies.set(proxy, spy).set(target, spy);
    return proxy;
  }

  let wanted: { spy: Watched; site: number } | undefined;
  const recorder = {
    made(file: number, creation: number, mock: object): object {
      const spy = { file, creation, instance: `${worker}.${++count}`, path: "" };
      emit({ kind: "made", spy });
      return watch(mock, spy, false);
    },

    /** Before each statement of a test, and after the last. */
    step(step: number): void {
      const moment = { run: step === 0 || !at ? `${worker}.${++count}` : at.run, step };
      [at, isLate] = [moment, false];
      void Promise.resolve().then(() => {
        isLate ||= at === moment;
      });
    },

    leave(file: number, test: number): void {
      if (at) emit({ kind: "run", file, test, ...at });
      at = undefined;
    },

    site(file: number, site: number, subject: object, root: unknown, keys: string[]): object {
      isQuiet = true;
      const values = [root];
      for (const key of keys) values.push(Object(values.at(-1))[key]);
      isQuiet = false;
      const spy = spies.get(values.at(-1) as object) ?? spies.get(subject);
      wanted = spy?.file === file ? { spy, site } : undefined;
      if (!wanted || !spy) return subject;
      const depth = values.findLastIndex((value) => spies.get(value as object)?.path === "");
      const isReached = depth !== -1 && keys.slice(depth).join(".") === spy.path;
      const seen = typeof subject === "function" ? Reflect.get(subject, "mock")?.calls.length : undefined;
      emit({ kind: "site", spy, site, ...(at && { at }), ...(isReached && { depth }), seen });
      return subject;
    },

    /** Notes which calls have these arguments. An asymmetric matcher is the runner's equality, and counts as no assertion. */
    args(site: number, expect: { objectContaining(part: object): { asymmetricMatch: AnyFunction } }, args: unknown[]) {
      if (wanted?.site !== site) return args;
      const { spy } = wanted;
      isQuiet = true;
      const fitting = spy.calls.filter((call) => expect.objectContaining({ args }).asymmetricMatch(call));
      isQuiet = false;
      emit({ kind: "match", spy, site, ...(at && { at }), ids: fitting.map(({ id }) => id) });
      return args;
    },
  };
  Object.assign(process, { mockerRecorder: recorder });
}
