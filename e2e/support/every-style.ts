import { type ModelKind, STYLES } from "../../src/model/styles.js";
import type { Files } from "./project.js";

/** Each `Loose` type breaks the linters' rules, and each `Tidy` one breaks none. */
const PORTS = `export interface Loose { on(name: any, listener: Function): {} }
export interface Tidy { send(text: string): boolean }
export declare class LooseRow { private secret; value: any; kind: "a" | 1; pair: [string, true] }
export interface TidyRow { id: string; tags: string[] }
export declare class LooseService { constructor(loose: Loose, row: LooseRow); }
export declare class TidyService { constructor(tidy: Tidy); }
export declare const LIMIT: 100;
`;

const TARGETS: Record<ModelKind, string[]> = {
  members: ["Loose", "Tidy"],
  data: ["LooseRow", "TidyRow"],
  harness: ["LooseService", "TidyService"],
  module: ["typeof *"],
};

/** A source and a config that gives files of every built-in style, such as `src/mocks/Tidy.func.ts`. */
export function everyStyle(runner: string): Files {
  const interfaces: Record<string, { configs: object[] }> = {};
  for (const [template, { model }] of STYLES) {
    for (const name of TARGETS[model]) {
      interfaces[name] ??= { configs: [] };
      interfaces[name].configs.push({ template, filename: `{{InterfaceName}}.${template}.ts` });
    }
  }
  return {
    "src/ports.ts": PORTS,
    ".mockery.yaml": { runner, dir: "src/mocks", packages: { "./src/ports.ts": { interfaces } } },
  };
}
