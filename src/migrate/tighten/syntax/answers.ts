import {
  isArrowFunction,
  isBlock,
  isFunctionExpression,
  isIdentifier,
  isLiteralExpression,
  type Node,
  SyntaxKind,
} from "typescript/ast";
import { calleeWords, methodCall } from "./calls.js";
import type { Answer } from "./test-file.js";

const VERBS = new Map<string, Answer["verb"]>([
  ["mockReturnValue", "returns"],
  ["mockResolvedValue", "resolves"],
  ["mockRejectedValue", "rejects"],
  ["mockImplementation", "runAndReturn"],
  ["mockReturnThis", "this"],
]);

const WORDS = [SyntaxKind.TrueKeyword, SyntaxKind.FalseKeyword, SyntaxKind.NullKeyword];

/** Takes `spy.mockReturnValueOnce(a).mockReturnValue(b)` apart. Any other expression is a spy with no answers. */
export function answerChain(node: Node): { spy: Node; answers: Omit<Answer, "node">[] } {
  const method = methodCall(node);
  const verb = method && VERBS.get(method.name.replace(/Once$/, ""));
  if (!verb) return { spy: node, answers: [] };
  const { spy, answers } = answerChain(method.receiver);
  const value = method.call.arguments[0];
  const isOnce = method.name.endsWith("Once");
  return { spy, answers: [...answers, { verb: verb === "runAndReturn" && !value ? "nothing" : verb, value, isOnce }] };
}

/** What a property of `initial` answers: a function, or a spy that is made on the spot with one answer. */
export function givenAnswer(value: Node, node: Node): Answer {
  const { spy, answers } = answerChain(value);
  const isNewSpy = /^(jest|vi)\.fn$/.test(calleeWords(spy).join("."));
  const body = isNewSpy ? methodCall(spy)?.call.arguments[0] : spy;
  const [only, ...others] = answers;
  if (isNewSpy && only && !only.isOnce && others.length === 0) return { ...only, node };
  if (only || !body || !(isArrowFunction(body) || isFunctionExpression(body)))
    return { verb: isNewSpy && !only && !body ? "nothing" : "unknown", value: undefined, isOnce: false, node };
  const result = body.body;
  const isConstant =
    !isBlock(result) && (isIdentifier(result) || isLiteralExpression(result) || WORDS.includes(result.kind));
  if (!isConstant || body.parameters.length > 0) return { verb: "runAndReturn", value: body, isOnce: false, node };
  const isAsync = body.modifiers?.some(({ kind }) => kind === SyntaxKind.AsyncKeyword);
  return { verb: isAsync ? "resolves" : "returns", value: result, isOnce: false, node };
}
