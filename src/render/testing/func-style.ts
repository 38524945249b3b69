// The `func` style has no library to call, so its tests run the code that the template writes.

import { transformSync } from "esbuild";
import type { MockModel } from "../../model/template-model.js";
import type { MemberSpec, SpySpec } from "../../runtime/core/format.js";
import { Reader } from "../../shared/reader.js";
import { compileBuiltIns } from "../built-in.js";
import { assemble } from "../code/assemble.js";
import { TopLevelNames } from "../code/top-level-names.js";
import { instantiate } from "../handlebars/instantiate.js";
import { setOutput } from "../helpers/index.js";
import { described, member, mock } from "./described.js";

type Table = Record<string | symbol, MemberSpec>;
type Spec = Omit<SpySpec, "spy">;

const funcBuilder = instantiate((await compileBuiltIns()).partials.funcBuilder as string, "funcBuilder.hbs");

/** `defineFuncMock`, as `template` writes it into a file whose one mock has the table that it is then given. */
export function defineFuncMockOf(template: string): (name: string, table: Table, spec: Spec) => unknown {
  return (name, table, spec) => {
    const file = described("/app", [[modelOf(name, table, spec), { template: { value: template } }]]);
    const scope = new TopLevelNames(file);
    const root = {};
    setOutput(root, { path: file.plan.path, mocks: file.mocks, configDir: "/app", scope, reader: new Reader({}) });
    funcBuilder(root);
    const bodies = ["result = defineFuncMock;"];
    const source = assemble({ header: "", directives: [], boilerplate: "", bodies, scope, helperTypes: [] });
    const { code } = transformSync(source, { loader: "ts" });
    return new Function(`"use strict"; let result; ${code}; return result;`)()(name, table, spec);
  };
}

function modelOf(name: string, table: Table, spec: Spec): MockModel {
  const rows: Table = { ...spec.unchecked, ...table };
  const members = Reflect.ownKeys(rows).map((key) =>
    member(typeof key === "symbol" ? "[symbol]" : key, [], {
      asMethod: rows[key]?.members ? member("method", []) : null,
      isMethod: !rows[key]?.property,
      isOptional: !!rows[key]?.optional,
      isSelected: !rows[key]?.omitted,
      isChecked: Object.hasOwn(table, key),
      nestedMock: rows[key]?.nested ? "MockNested" : null,
    }),
  );
  return mock(name, members, {
    call: spec.call ? member("()", []) : null,
    construct: spec.construct ? member("new()", []) : null,
    classValue: spec.instanceOf ? "Real" : null,
    isModule: !!spec.module,
    templateData: { "stub-impl": spec.stub },
  });
}
