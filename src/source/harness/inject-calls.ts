// The calls of Angular's `inject()` that run while a class or a factory makes its result.

import {
  type CallExpression,
  isBinaryExpression,
  isCallExpression,
  isClassDeclaration,
  isClassExpression,
  isDecorator,
  isFunctionLikeDeclaration,
  isPropertyAccessExpression,
  ModifierFlags,
  type Node,
  SyntaxKind,
} from "typescript/ast";
import type { Symbol as TsSymbol } from "typescript/sync";
import type { Maker } from "../find/makers.js";
import type { Project } from "../program/project.js";
import { hasModifier } from "../program/type-facts.js";
import { classesOf, functionOf, packageOf, symbolAt } from "./construction.js";

export const ANGULAR = "@angular/core";

export interface InjectCall {
  call: CallExpression;
  /** The field, parameter, variable or `this.name` that gets its very result. */
  holder: Node | undefined;
}

export interface AngularUse {
  calls: InjectCall[];
  /** It calls `inject()` or another of Angular's functions, such as `input()`, which may call that. */
  needsContext: boolean;
}

const RUN_AT_CONSTRUCTION = [SyntaxKind.PropertyDeclaration, SyntaxKind.Constructor];
const HOLDERS = [
  SyntaxKind.PropertyDeclaration,
  SyntaxKind.Parameter,
  SyntaxKind.VariableDeclaration,
  SyntaxKind.BindingElement,
];
/** Syntax that gives the value that is inside it. */
const WRAPPERS = [
  SyntaxKind.ParenthesizedExpression,
  SyntaxKind.AsExpression,
  SyntaxKind.TypeAssertionExpression,
  SyntaxKind.SatisfiesExpression,
  SyntaxKind.NonNullExpression,
];

/** `symbol` is the target's. It follows calls into the project's own functions, such as `injectClock()`. */
export function angularUseOf(project: Project, symbol: TsSymbol, { signature, isConstructor }: Maker): AngularUse {
  const use: AngularUse = { calls: [], needsContext: false };
  const entered = new Set<Node>();

  /** `caller` is what gets the result of the function that `node` is in. */
  function visit(node: Node, caller: Node | undefined): void {
    // A callback runs later, when `inject()` would fail.
    if (isFunctionLikeDeclaration(node) || isClassDeclaration(node) || isClassExpression(node) || isDecorator(node))
      return;
    node.forEachChild((child) => visit(child, caller));
    const callee = isCallExpression(node) ? symbolAt(project, node.expression) : undefined;
    if (!callee) return;
    const holder = holderOf(node, caller);
    const own = functionOf(callee);
    if (own && !entered.has(own)) {
      entered.add(own);
      own.forEachChild((child) => visit(child, holder));
    } else if (!own && packageOf(project, callee)?.name === ANGULAR) {
      use.needsContext = true;
      if (callee.name === "inject") use.calls.push({ call: node as CallExpression, holder });
    }
  }

  const roots = isConstructor
    ? classesOf(signature.getReturnType())
        .flatMap(({ members }) => [...members])
        .filter((member) => RUN_AT_CONSTRUCTION.includes(member.kind) && !hasModifier(member, ModifierFlags.Static))
    : [functionOf(symbol) ?? []].flat();
  for (const root of roots) {
    if (project.fileOfSpecifier(ANGULAR, root.getSourceFile().fileName))
      root.forEachChild((child) => visit(child, undefined));
  }
  return use;
}

function holderOf(value: Node, caller: Node | undefined): Node | undefined {
  const { parent } = value;
  if (WRAPPERS.includes(parent.kind)) return holderOf(parent, caller);
  if (parent.kind === SyntaxKind.ReturnStatement || parent.kind === SyntaxKind.ArrowFunction) return caller;
  if (!isBinaryExpression(parent)) return HOLDERS.includes(parent.kind) ? parent : undefined;
  const { left, operatorToken } = parent;
  if (operatorToken.kind === SyntaxKind.QuestionQuestionToken) return holderOf(parent, caller);
  return operatorToken.kind === SyntaxKind.EqualsToken && isPropertyAccessExpression(left) ? left : undefined;
}
