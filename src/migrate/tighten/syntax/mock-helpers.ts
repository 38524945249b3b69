// A mock helper is a function that only makes a mock: `export const mockUsers = () => mockOf<Users>()`.

import {
  type CallExpression,
  isArrowFunction,
  isBlock,
  isCallExpression,
  isFunctionDeclaration,
  isFunctionExpression,
  isReturnStatement,
  isTypeReferenceNode,
  isVariableDeclaration,
  type Node,
} from "typescript/ast";
import { makesLooseMock, mockedBy } from "./calls.js";
import { functionAround } from "./scopes.js";

export interface MockHelper {
  /** Its call of `mockOf` or its kin. */
  call: CallExpression;
  /** A plain name, so that no text of the helper's file has to move into the test. */
  type: Node;
}

export function mockHelperOf(declaration: Node): MockHelper | undefined {
  const own = isVariableDeclaration(declaration) ? declaration.initializer : declaration;
  const isFunction = own && (isArrowFunction(own) || isFunctionExpression(own) || isFunctionDeclaration(own));
  if (!isFunction || !own.body || own.parameters.length > 0 || own.typeParameters) return undefined;
  const [first] = isBlock(own.body) ? own.body.statements : [];
  const call = first && isReturnStatement(first) ? first.expression : own.body;
  if (!call || !isCallExpression(call) || !makesLooseMock(call) || call.arguments.length > 0) return undefined;
  const type = call.typeArguments?.[0] ?? mockedBy(own.type);
  return type && isTypeReferenceNode(type) && !type.typeArguments ? { call, type } : undefined;
}

export function isInMockHelper(call: CallExpression): boolean {
  return mockHelperOf(functionAround(call))?.call === call;
}
