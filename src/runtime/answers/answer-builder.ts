import type { Action, Answer, Response } from "../core/response.js";
import { misuse } from "../core/site.js";
import type { AnyFunction } from "../core/values.js";
import { print } from "../matching/print.js";

/** The methods that an expectation and a stub share. */
export abstract class AnswerBuilder {
  /** Changes the response that is being built. */
  protected abstract respond(change: (old: Response) => Response): void;

  returns(value: unknown): this {
    return this.#answer("returns", value);
  }

  throws(error: unknown): this {
    return this.#answer("throws", error);
  }

  resolves(value: unknown): this {
    return this.#answer("resolves", value);
  }

  rejects(error: unknown): this {
    return this.#answer("rejects", error);
  }

  runAndReturn(answer: Action): this {
    return this.#answer("runs", requireFunction(answer, this.runAndReturn));
  }

  run(effect: Action): this {
    requireFunction(effect, this.run);
    this.respond(({ answer, effects }) => ({ answer, effects: [...effects, effect] }));
    return this;
  }

  #answer(kind: Answer["kind"], value: unknown): this {
    this.respond(({ effects }) => ({ answer: { kind, value }, effects }));
    return this;
  }
}

function requireFunction(action: Action, entry: AnyFunction): Action {
  if (typeof action === "function") return action;
  throw misuse(`${entry.name} takes a function, not ${print(action)}.`, entry);
}
