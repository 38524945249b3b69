// Follows a test to its end through the context that its runner passed to it.

import { throwTogether } from "../failures/failure.js";
import { isObject, singleton } from "../world.js";
import { Scope } from "./scope.js";

export interface VitestTask {
  readonly name: string;
  readonly context: VitestContext;
  readonly result?: { state: string; pending?: boolean; errors?: unknown[]; retryCount?: number; repeatCount?: number };
  readonly onFinished?: unknown[];
}

export interface VitestContext {
  readonly task: VitestTask;
  onTestFinished(hook: () => void): void;
}

export interface NodeContext {
  readonly name: string;
  readonly fullName: string;
  readonly signal: AbortSignal;
  readonly error?: unknown;
  after(hook: () => void): void;
  skip(message?: string): void;
  diagnostic(message: string): void;
}

/** Vitest gives each retry the same context, so `attempt` tells them apart. */
const scopes = singleton("contexts", () => new WeakMap<object, { scope: Scope; attempt: string }>());

function remembered(key: object, attempt: string, follow: () => Scope): Scope {
  const known = scopes.get(key);
  if (known?.attempt === attempt) return known.scope;
  const scope = follow();
  scopes.set(key, { scope, attempt });
  return scope;
}

export function scopeOfContext(context: unknown): Scope | undefined {
  if (!isObject(context)) return undefined;
  const method = ["onTestFinished", "teardown", "after"].find((name) => typeof context[name] === "function");
  if (method === "onTestFinished" && isObject(context.task)) return scopeOfVitest(context as unknown as VitestContext);
  if (method === "after" && "fullName" in context && "signal" in context)
    return scopeOfNode(context as unknown as NodeContext);
  if (!method) return undefined;
  return remembered(context, "", () => {
    const scope = new Scope(String(context.title ?? context.name ?? "(unnamed)"));
    (context[method] as (hook: () => void) => void)(() => throwTogether(scope.end()));
    return scope;
  });
}

export function scopeOfVitest(context: VitestContext): Scope {
  const { task } = context;
  return remembered(task, `${task.result?.retryCount ?? 0} ${task.result?.repeatCount ?? 0}`, () => {
    const scope = new Scope(task.name);
    const earlierErrors = task.result?.retryCount ? (task.result.errors?.length ?? 0) : 0;
    context.onTestFinished(() => {
      scope.isSkipped = task.result?.pending === true || task.result?.state === "skip";
      const failures = scope.end(task.result?.errors?.slice(earlierErrors));
      // Vitest reports each error of a thrown list, with a code frame of its own.
      if (failures.length > 0) throw failures;
    });
    // These hooks run last to first, and the user's own may still call a mock.
    task.onFinished?.unshift(task.onFinished.pop());
    return scope;
  });
}

export function scopeOfNode(context: NodeContext): Scope {
  // A test may have several context objects, but it has one signal.
  return remembered(context.signal, "", () => {
    const scope = new Scope(context.name);
    const { skip, signal } = context;
    context.skip = (message) => {
      scope.isSkipped = true;
      skip.call(context, message);
    };
    function finish(): void {
      const { error } = context;
      const failures = scope.end([error]);
      // node:test shows only a test's first error.
      if (error) for (const { message } of failures) context.diagnostic(message);
      else throwTogether(failures);
    }
    // A hook that throws cancels those after it, so this one goes behind the user's. If one of theirs throws, the signal ends the test.
    context.after(() => {
      if (signal.aborted) return finish();
      context.after(finish);
      signal.addEventListener("abort", () => scope.end());
    });
    return scope;
  });
}
