import { SymbolFlags, type Symbol as TsSymbol, type Type } from "typescript/sync";
import type { PlannedFile } from "../../model/planned.js";
import { STYLES } from "../../model/styles.js";
import type { Target } from "../../model/targets.js";
import { idOf, type Located } from "../find/lookup.js";
import type { Project } from "../program/project.js";
import { isInstanceType } from "../program/type-facts.js";
import { typeArgumentsOf } from "../program/type-parts.js";

export interface ConfiguredMock {
  mockName: string;
  path: string;
}

/** A configured mock that can stand for a type. */
export interface MockUse extends ConfiguredMock {
  /** The generic type that it mocks, and what the type gives that for its type parameters. */
  generic?: TsSymbol;
  typeArguments: readonly Type[];
}

/** The mocks that the config makes in a built-in style. Of several for one type, the first in `expect` style wins. */
export class ConfiguredMocks {
  /** By the target's id, and by its type where that takes no arguments. */
  private readonly mocks = new Map<string | Type, ConfiguredMock>();

  constructor(files: readonly PlannedFile[], locations: ReadonlyMap<Target, Located>) {
    const all = files.flatMap(({ path, mocks }) => mocks.map((mock) => ({ ...mock, path })));
    const usable = all.filter(({ template, model }) => model === "members" && STYLES.get(template.value)?.isMock);
    const isExpect = ({ template }: (typeof usable)[number]): number => Number(template.value === "expect");
    for (const { target, mockName, path } of usable.reverse().sort((a, b) => isExpect(a) - isExpect(b))) {
      this.mocks.set(target.id, { mockName, path });
      this.mocks.set((locations.get(target) as Located).type, { mockName, path });
    }
  }

  of(project: Project, type: Type): MockUse | undefined {
    const alias = type.getAliasSymbol();
    const isInstance = isInstanceType(type);
    const symbol = type.getSymbol();
    const byAlias = alias && this.mocks.get(idOf(alias, false));
    if (byAlias) return { ...byAlias, generic: alias, typeArguments: type.getAliasTypeArguments() };
    const exact = this.mocks.get(type);
    const isValue = !isInstance && symbol !== undefined && (symbol.flags & SymbolFlags.Value) !== 0;
    const bySymbol = symbol && (isInstance || isValue) ? this.mocks.get(idOf(symbol, isValue)) : undefined;
    if (!bySymbol || (exact && exact.mockName !== bySymbol.mockName)) return exact && { ...exact, typeArguments: [] };
    const count = type.isTypeReference() ? type.getTarget().getLocalTypeParameters().length : 0;
    const typeArguments = type.isTypeReference() && count > 0 ? typeArgumentsOf(project, type).slice(0, count) : [];
    return { ...bySymbol, ...(symbol && { generic: symbol }), typeArguments };
  }
}
