// The text of what `tighten` writes, in the file's own style.

import {
  type CallExpression,
  isArrowFunction,
  isCallExpression,
  isExpressionStatement,
  type Node,
} from "typescript/ast";
import { nodesOf } from "../../uses/syntax.js";
import type { Call, Method } from "../recording/recording.js";
import { Layout, type Line } from "../syntax/layout.js";
import { Printer } from "../syntax/printer.js";
import type { LooseMock } from "../syntax/test-file.js";
import { Imports } from "./imports.js";
import { factsOf, isDeep, type Retreat, type Subject } from "./subject.js";

/** New code, and what to try if it does not compile: each retreat in turn, and then leaving the mock loose. */
export interface Piece {
  mock: LooseMock;
  retreats: Retreat[];
}

/** A stub or an expectation, which is one call of `stub`, `EXPECT` or `chain`. */
export interface Setting {
  method: Method;
  holder: string;
  /** The call whose arguments it wants. With none, it takes any. */
  wanted?: CallExpression | undefined;
  /** A stub may have several, which it gives in turn. */
  answers: Call["answer"][];
  /** Absent for a stub. */
  count?: string;
  retreat?: Retreat;
}

/** The print has these around each piece, until its place is known. No source file has a NUL. */
const MARK = /\0(\d*)\0/g;

export class Writer {
  readonly printer: Printer;
  readonly layout: Layout;
  readonly imports: Imports;
  readonly semicolon: string;
  private readonly pieces: Piece[] = [];
  private readonly hasBareArrows: boolean;

  constructor(readonly subject: Subject) {
    const { text, source } = subject.file;
    const nodes = [...nodesOf(source)];
    const isUsual = (list: Node[], has: (text: string) => boolean): boolean =>
      list.filter((each) => has(each.getText())).length * 2 > list.length;
    const arrows = nodes
      .filter(isArrowFunction)
      .filter(({ parameters }) => parameters.length === 1 && !parameters[0]?.type);
    this.semicolon = isUsual(nodes.filter(isExpressionStatement), (each) => each.endsWith(";")) ? ";" : "";
    this.hasBareArrows =
      arrows.length > 0 ? isUsual(arrows, (each) => /^(async )?\w+ =>/.test(each)) : this.semicolon === "";
    this.printer = new Printer(text);
    this.layout = new Layout(text, this.printer);
    this.imports = new Imports(subject.file, this.printer, this.layout, this.semicolon);
  }

  piece(mock: LooseMock, text: string, retreats: Retreat[] = []): string {
    return `\0${this.pieces.push({ mock, retreats }) - 1}\0${text}\0\0`;
  }

  /** Puts a line before the statement that runs the code, with the set-up above it if there is one. */
  arrange(act: Node, line: Line): void {
    const followsSetUp = this.subject.file.sites.some(({ kind, node }) => kind === "set-up" && node.end === act.pos);
    this.layout.insertBefore(act, line, followsSetUp);
  }

  statement(setting: Setting): Line {
    return () => this.expression(setting) + this.semicolon;
  }

  expression(setting: Setting): string {
    const { method, holder, answers, retreat } = setting;
    const { path } = method;
    const picksOverload = answers.length === 1 && this.subject.retreats.has([method, "overload"]);
    const count = setting.count ?? (picksOverload ? "anyTimes()" : undefined);
    const retreats: Retreat[] = [];
    const answer = answers.map((each) => this.answer(each, setting, retreats)).join(".andThen()");
    const member = path === "" ? "" : `.${path}`;
    let text: string;
    if (isDeep(method)) {
      const [name, param] = this.recorderOf(setting);
      const steps = `${param} => ${name}${member}(${this.arguments(setting)})`;
      text = `${this.imports.helper("chain")}(${holder}, ${steps})${answer}.${count ?? "anyTimes()"}`;
    } else if (count) text = `${holder}.EXPECT()${member}(${this.arguments(setting)})${answer}.${count}`;
    else text = `${this.imports.helper("stub")}(${holder}${member})${answer}`;
    return this.piece(method.mock, text, retreat ? [...retreats, retreat] : retreats);
  }

  /** The file's new text, with the place of each piece in it. An inner piece comes before an outer. */
  finish(): { text: string; pieces: (Piece & { start: number; end: number })[] } {
    const { source } = this.subject.file;
    // The first print shows which imports are needed.
    this.layout.printFile(source);
    this.imports.update();
    const pieces: (Piece & { start: number; end: number })[] = [];
    const open: (Piece & { start: number })[] = [];
    let removed = 0;
    const text = this.layout.printFile(source).replace(MARK, (mark: string, id: string, offset: number) => {
      if (id) open.push({ ...(this.pieces[Number(id)] as Piece), start: offset - removed });
      else pieces.push({ ...(open.pop() as Piece & { start: number }), end: offset - removed });
      removed += mark.length;
      return "";
    });
    return { text, pieces };
  }

  private arguments({ method, wanted, count }: Setting): string {
    if (wanted) {
      // The first argument of `calledWith` is the spy.
      const args = [...wanted.arguments];
      const isCondition = method.sites.some((site) => site.kind === "set-up" && site.condition === wanted);
      if (isCondition)
        return args
          .slice(1)
          .map((each) => this.printer.print(each))
          .join(", ");
      return this.printer.printRange(wanted.arguments.pos, wanted.end - 1, args);
    }
    if (method.calls.length === 0 || count === "never()") return `${this.imports.helper("arg")}.rest()`;
    const length = Math.max(...method.calls.map(({ types }) => types.length));
    const picksOverload = this.subject.retreats.has([method, "overload"]);
    const matcherAt = (index: number): string =>
      picksOverload && method.calls.every(({ types }) => types[index] === "function")
        ? `ofType(${this.imports.quoted("function")})`
        : "any()";
    return Array.from({ length }, (_, index) => `${this.imports.helper("arg")}.${matcherAt(index)}`).join(", ");
  }

  private answer(answer: Call["answer"], { method, holder }: Setting, retreats: Retreat[]): string {
    const { subject, imports } = this;
    const facts = factsOf(method, subject);
    const needsNone = facts?.isVoid && !isDeep(method);
    if (typeof answer !== "string" && answer.verb !== "nothing") {
      if (answer.verb === "this") return `.returns(${holder})`;
      const value = answer.value ? this.printer.print(answer.value) : "undefined";
      if (needsNone && answer.verb === (facts.isAsync ? "resolves" : "returns") && value === "undefined") return "";
      // A chain's result is typed by its arguments, where a spy took that of any call.
      const mayBePartial = isDeep(method) && (answer.verb === "resolves" || answer.verb === "returns");
      if (mayBePartial) retreats.push([answer, "partial"]);
      if (answer.verb === "runAndReturn" && method.calls.some(({ types }) => types.includes("function")))
        retreats.push([method, "overload"]);
      const isPartial = subject.retreats.has([answer, "partial"]);
      const [before, after] = answer.value ? paddingOf(answer.value, subject.file.text) : ["", ""];
      return `.${answer.verb}(${before}${isPartial ? `${imports.helper("partial")}(${value})` : value}${after})`;
    }
    if (needsNone) return "";
    if (facts?.returnsItself) return `.returns(${holder})`;
    const verb = facts?.isAsync ? "resolves" : "returns";
    const gaveMock = answer === "default" && method.calls.find(({ creation }) => creation.isRecursive)?.creation;
    if (gaveMock && subject.retreats.has([method, "loose result"])) {
      const options = gaveMock.node.arguments[1];
      return `.${verb}(${this.printer.print(gaveMock.node.expression)}(${options ? `undefined, ${options.getText()}` : ""}))`;
    }
    // The code may test the result with `if`, so a truthy one stays truthy, and `undefined` stays `undefined`.
    if (gaveMock) return `.${verb}(${imports.helper("unused")}())`;
    retreats.push([method, "nothing"]);
    return `.${verb}(${subject.retreats.has([method, "nothing"]) ? `${imports.helper("nothing")}()` : "undefined"})`;
  }

  /** The parameter of a chain's function, as a name and as it is declared. */
  private recorderOf({ holder }: Setting): [string, string] {
    const initial = /[a-z]/i.exec(holder.split(".").at(-1) ?? "")?.[0].toLowerCase() ?? "q";
    const name = this.imports.freeName([initial, "q", "client"]);
    return [name, this.hasBareArrows ? name : `(${name})`];
  }
}

/** What stands between a call's only argument and its brackets, so that one on lines of its own stays there. */
function paddingOf(value: Node, text: string): [string, string] {
  const { parent } = value;
  const isOnlyArgument = isCallExpression(parent) && parent.arguments.length === 1;
  return isOnlyArgument ? [text.slice(value.pos, value.getStart()), text.slice(value.end, parent.end - 1)] : ["", ""];
}

export function countOf(count: number): string {
  return ["never()", "once()", "twice()"][count] ?? `times(${count})`;
}
