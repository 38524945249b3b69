// Works out what a target can be made into, as the fields of `Target` that say so.

import { SyntaxKind } from "typescript/ast";
import { SymbolFlags } from "typescript/sync";
import type { ModelKind } from "../../model/styles.js";
import type { Target } from "../../model/targets.js";
import { declarationsOf } from "../program/project.js";
import { unresolvedBase } from "../program/soundness.js";
import { dataObstacleOf, isData, moduleObstacleOf, obstacleOf, passedOver } from "./classify.js";
import { isTypeSymbol, type Located } from "./lookup.js";
import { harnessObstacleOf } from "./makers.js";

/** Why the type cannot be mocked, or why `all` passes it over. */
export function examineMembers(located: Located, isListed: boolean): Pick<Target, "obstacle" | "passedOver"> {
  const { project, symbol, type } = located;
  const obstacle = obstacleOf(type);
  const reason = obstacle === undefined && !isListed ? passedOver(project, type) : undefined;
  // With a base that does not resolve, the type's members are unknown. Keep it as a target, so that describing it
  // reports that.
  const isBroken =
    (type.isErrorType() ? isListed || isIntersection(located) : reason !== undefined) &&
    isTypeSymbol(symbol) &&
    unresolvedBase(project, symbol);
  return isBroken ? {} : { ...(obstacle && { obstacle }), ...(reason && { passedOver: reason }) };
}

/** Why the target cannot have each of these models: a builder, a harness or a module's mock. */
export function examineModels(models: readonly ModelKind[], located: Located): Pick<Target, "obstacles" | "isData"> {
  const { project, type, isValue } = located;
  const wantsData = models.includes("data");
  const data = wantsData ? dataObstacleOf(type) : undefined;
  return {
    obstacles: {
      data,
      harness: models.includes("harness") ? harnessObstacleOf(located) : undefined,
      module: models.includes("module") ? moduleObstacleOf(type) : undefined,
    },
    isData: wantsData && !isValue && !data && isData(project, type),
  };
}

/** The obstacle of a value or a namespace that the config lists as a type. */
export function notAType({ symbol }: Located, name: string): string {
  if (symbol.declarations.length === 0) return "it is exported from a module that does not resolve";
  return symbol.flags & SymbolFlags.Value
    ? `it is a value, so list it as \`typeof ${name}\``
    : `it is a namespace, so list a type in it, as \`${name}.Name\``;
}

function isIntersection({ symbol }: Located): boolean {
  return declarationsOf(symbol).some(
    (each) => (each as { type?: { kind: SyntaxKind } }).type?.kind === SyntaxKind.IntersectionType,
  );
}
