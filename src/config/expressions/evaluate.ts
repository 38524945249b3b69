import { Failure } from "../../shared/failure.js";
import { code } from "../../shared/quote.js";
import { ArgumentError, TemplatedValueError } from "./error.js";
import type { Outside } from "./functions.js";
import type { Block, Call, Expression, Local, Node } from "./syntax.js";
import { ALL_VARIABLES, checkSize, isTrue, MAX_SIZE, sizeOf, spelled, type Value } from "./values.js";
import type { Variable } from "./variables.js";

/** What the names in a templated value stand for. */
export interface Bindings {
  variable(name: Variable): string;
  outside: Outside;
}

/** The work that one expansion may do, in characters handled. Counting it, not time, gives every machine one result. */
const BUDGET = 2_000_000;
const COST_OF_A_STEP = 20;

type Jump = "break" | "continue" | undefined;

/** One expansion of a value. Throws a `TemplatedValueError`. */
export class Evaluator {
  private readonly locals = new Map<Local, Value>();
  private output = "";
  private spent = 0;

  constructor(private readonly bindings: Bindings) {}

  expand(nodes: Node[]): string {
    this.runAll(nodes);
    return this.output;
  }

  private runAll(nodes: Node[]): Jump {
    for (const node of nodes) {
      const jump = this.run(node);
      if (jump) return jump;
    }
    return undefined;
  }

  private run(node: Node): Jump {
    if (node.kind === "break" || node.kind === "continue") return node.kind;
    if (node.kind === "text") return this.write(node.text);
    if (node.kind === "range" || node.kind === "each") return this.loop(node);
    if (node.kind !== "action") return this.branch(node);
    const value = this.evaluate(node.expression);
    if (node.expression.kind === "assignment") return undefined;
    if (value !== ALL_VARIABLES) return this.write(String(value));
    const message = `prints ${code(node.written)}, which stands for all the variables`;
    throw new TemplatedValueError(message, "Name one, as in `{{.InterfaceName}}`.");
  }

  private branch(block: Block): Jump {
    const value = this.evaluate(block.subject);
    this.define(block, { ".": value });
    // Unlike Go's `with`, Handlebars' takes 0 for a value.
    const holds = isTrue(value) || (value === 0 && block.written.includes("#with"));
    return this.runAll(holds === (block.kind === "unless") ? block.otherwise : block.body);
  }

  private loop(block: Block): Jump {
    const value = this.evaluate(block.subject);
    const isCount = block.kind === "range" && Number.isInteger(value);
    if (block.kind === "range" && !isCount && !Array.isArray(value)) {
      const message = `fails at ${code(block.written)}: ${code(spelled(value))} is not a list or a count`;
      throw new TemplatedValueError(message, 'Make a list with `split`, as in `{{range split "/" .SrcPackagePath}}`.');
    }
    const items = Array.isArray(value) ? value : [];
    const count = isCount ? (value as number) : items.length;
    const [itemLocal, indexLocal] = block.subject.kind === "assignment" ? block.subject.locals.toReversed() : [];
    for (let index = 0; index < count; index++) {
      this.spend(COST_OF_A_STEP);
      const item = items[index] ?? index;
      this.define(block, { ".": item, "@index": index, "@first": index === 0, "@last": index === count - 1 });
      if (itemLocal) this.locals.set(itemLocal, item);
      if (indexLocal) this.locals.set(indexLocal, index);
      if (this.runAll(block.body) === "break") break;
    }
    return count > 0 ? undefined : this.runAll(block.otherwise);
  }

  private define({ locals }: Block, values: Record<string, Value>): void {
    for (const [name, local] of locals) this.locals.set(local, values[name] as Value);
  }

  private evaluate(expression: Expression): Value {
    this.spend(COST_OF_A_STEP);
    switch (expression.kind) {
      case "literal":
        return expression.value;
      case "variable":
        return this.bindings.variable(expression.name);
      case "local":
        // `and` and `or` may have skipped the declaration.
        return this.locals.get(expression.local) ?? "";
      case "assignment": {
        const value = this.evaluate(expression.value);
        for (const local of expression.locals) this.locals.set(local, value);
        return value;
      }
      case "call":
        return this.call(expression);
    }
  }

  private call({ name, callee, args: expressions, isSubjectFirst }: Call): Value {
    const args: Value[] = [];
    for (const expression of expressions) {
      const value = this.evaluate(expression);
      this.spend(sizeOf(value));
      args.push(value);
      if (callee.stopsAt?.(value)) break;
    }
    try {
      const result = callee.run(args, { ...this.bindings.outside, isSubjectFirst, spend: (cost) => this.spend(cost) });
      const size = sizeOf(result);
      checkSize(size);
      this.spend(size);
      return result;
    } catch (cause) {
      if (!(cause instanceof ArgumentError || cause instanceof Failure)) throw cause;
      const fix = cause instanceof Failure ? cause.fix : `It is called as \`${name} ${callee.usage}\`.`;
      const call = [name, ...args.map(spelled)].join(" ");
      throw new TemplatedValueError(`fails at ${code(call)}`, `${cause.message} ${fix}`);
    }
  }

  private write(text: string): undefined {
    this.output += text;
    if (this.output.length <= MAX_SIZE) return;
    throw new TemplatedValueError(`gives more than ${MAX_SIZE.toLocaleString("en")} characters`, "Shorten it.");
  }

  private spend(cost: number): void {
    this.spent += cost;
    if (this.spent <= BUDGET) return;
    throw new TemplatedValueError("takes too many steps", "Use fewer or shorter loops, and less text.");
  }
}
