// Turns the calls of `inject()` into dependencies. One whose token or type cannot be written is left out, and the
// harness then refuses that token when Angular asks for it.

import {
  isArrowFunction,
  isCallExpression,
  isIdentifier,
  isNewExpression,
  isPrivateIdentifier,
  isPropertyAccessExpression,
  isPropertyAssignment,
  isStringLiteral,
  isVariableDeclaration,
  type Node,
  SyntaxKind,
} from "typescript/ast";
import { SymbolFlags, type Symbol as TsSymbol } from "typescript/sync";
import { TEXT_FUNCTIONS } from "../../shared/text-functions.js";
import { applied, bind, type Code, query, quote, type Variable } from "../data/code.js";
import { docOf } from "../members/docs.js";
import { printIn, type Subject, type Tools } from "../members/subject.js";
import { valueAsWritten } from "../names/member-keys.js";
import { memberType } from "../print/derived-types.js";
import { declarationsOf } from "../program/project.js";
import { declaredName } from "../program/type-facts.js";
import { packageOf, symbolAt } from "./construction.js";
import type { Dependency } from "./dependencies.js";
import { ANGULAR, type InjectCall } from "./inject-calls.js";

/** Every injector provides these by itself, and Angular's own functions need them to be real. */
const OF_EVERY_INJECTOR = ["Injector", "DestroyRef"];

/** What is built, where that is an instance of a class. */
type Built = Pick<Subject, "type" | "code"> | undefined;

interface Injection extends Dependency {
  token: Code;
  /** The same for all the calls with one token. */
  identity: unknown;
  holder: Node | undefined;
  isNamed: boolean;
}

/**
 * Gives `parameters`, where one whose default is an `inject()` has that token, and then a dependency for each other
 * name that a token has. `maker` declares those parameters.
 */
export function withTokens(
  tools: Tools,
  parameters: Dependency[],
  calls: readonly InjectCall[],
  context: { maker: Node | undefined; built: Built; variables: Variable[] },
): Dependency[] {
  const found = calls.flatMap((each) => injectionOf(tools, each, context.built, context.variables) ?? []);
  // Two tokens that have one description cannot be told apart.
  const all = found.filter((a) => !found.some((b) => a.token === b.token && a.identity !== b.identity));
  const sameAs = ({ identity }: Injection): Injection[] => all.filter((each) => each.identity === identity);
  const parameterOf = ({ holder, name }: Injection): Dependency | undefined =>
    isParameterOf(context.maker, holder) ? parameters.find((each) => each.name === name) : undefined;
  const isNeeded = (injection: Injection): boolean => {
    const same = sameAs(injection);
    const named = same.filter(({ isNamed }) => isNamed);
    return (
      injection === (injection.isNamed ? named.find(({ name }) => name === injection.name) : (named[0] ?? same[0]))
    );
  };
  const needed = all.filter(isNeeded);
  // The test need give a token only under its first name.
  const isOptional = (injection: Injection): boolean =>
    sameAs(injection).every((each) => each.isOptional) ||
    needed.find(({ identity }) => identity === injection.identity) !== injection;
  return [
    ...parameters.map((parameter) => {
      const injection = needed.find((each) => parameterOf(each) === parameter);
      return injection ? { ...parameter, token: injection.token, isOptional: isOptional(injection) } : parameter;
    }),
    ...needed
      .filter((each) => !parameterOf(each))
      .map((each) => ({ ...each, isOptional: isOptional(each), isInjected: true })),
  ];
}

function isParameterOf(maker: Node | undefined, holder: Node | undefined): boolean {
  const parameter = holder?.kind === SyntaxKind.BindingElement ? holder.parent.parent : holder;
  return parameter?.kind === SyntaxKind.Parameter && parameter.parent === maker;
}

function injectionOf(
  tools: Tools,
  { call, holder }: InjectCall,
  built: Built,
  variables: Variable[],
): Injection | undefined {
  const { project, namer } = tools;
  const [argument, options] = call.arguments;
  const expression = argument && withoutForwardRef(argument);
  if (!expression) return undefined;
  const symbol = symbolAt(project, expression);
  if (symbol && OF_EVERY_INJECTOR.includes(symbol.name) && packageOf(project, symbol)?.name === ANGULAR)
    return undefined;
  const value = symbol && valueAsWritten(namer, expression, "value");
  const description = descriptionOf(expression, symbol);
  const token = value ?? (description && quote(description));

  // A field's type has the type arguments that a subclass gives its base.
  const field = built?.type.getProperties().find((each) => holder && declarationsOf(each).includes(holder));
  const type = field ? project.typeOf(field) : project.checker.getTypeAtLocation(call);
  const ownName = nameOf(holder);
  const derived =
    (built && field && !field.name.startsWith("#") ? memberType(built.code, quote(field.name), false) : undefined) ??
    printIn(tools, variables, type)?.code ??
    (symbol && value && typeOfToken(tools, symbol, value)) ??
    printIn(tools.restating(), variables, type)?.code;
  if (!token || !derived) return undefined;
  const name =
    ownName ?? TEXT_FUNCTIONS.firstLower(TEXT_FUNCTIONS.camelcase((symbol && declaredName(symbol)) ?? "token"));
  return {
    name,
    key: name,
    doc: docOf(holder),
    type,
    derived,
    token,
    holder,
    isOptional: options !== undefined && asksForOptional(options),
    isRest: false,
    identity: symbol ?? description,
    isNamed: ownName !== undefined,
  };
}

function withoutForwardRef(token: Node): Node {
  const [inner] = isCallExpression(token) && /\bforwardRef$/.test(token.expression.getText()) ? token.arguments : [];
  return inner && isArrowFunction(inner) ? inner.body : token;
}

/** How the harness knows a token that it cannot import: a class's name, or what `toString` gives for any other. */
function descriptionOf(expression: Node, symbol: TsSymbol | undefined): string | undefined {
  if (symbol && symbol.flags & SymbolFlags.Class) return declaredName(symbol);
  const made = symbol ? declarationsOf(symbol).find(isVariableDeclaration)?.initializer : expression;
  if (!made || !isNewExpression(made)) return undefined;
  const [text] = made.arguments ?? [];
  const kind = isPropertyAccessExpression(made.expression) ? made.expression.name : made.expression;
  return text && isStringLiteral(text) && isIdentifier(kind) ? `${kind.text} ${text.text}` : undefined;
}

/** The instance of a class, or the argument of an `InjectionToken`. */
function typeOfToken({ project, namer }: Tools, symbol: TsSymbol, value: Code): Code | undefined {
  const token: Code = ["(typeof ", query(value), ")"];
  if (symbol.flags & SymbolFlags.Class) return memberType(token, '"prototype"', false);
  const kind = project.typeOf(symbol).getSymbol();
  const generic = kind?.name === "InjectionToken" ? namer.name(kind) : undefined;
  const held: Variable = { kind: "variable", name: "Value" };
  return generic && ["(", token, " extends ", applied(generic, [["infer ", bind(held)]]), " ? ", held, " : never)"];
}

function nameOf(holder: Node | undefined): string | undefined {
  const name = (holder as { name?: Node } | undefined)?.name;
  return name && (isIdentifier(name) || isPrivateIdentifier(name)) ? name.text.replace(/^#/, "") : undefined;
}

function asksForOptional(options: Node): boolean {
  const isOptionalTrue = (node: Node): boolean =>
    isPropertyAssignment(node) &&
    node.name.getText() === "optional" &&
    node.initializer.kind === SyntaxKind.TrueKeyword;
  return options.forEachChild(isOptionalTrue) === true;
}
