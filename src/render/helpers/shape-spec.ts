import type { PartModel, ShapeModel } from "../../model/template-model.js";
import { asModel, type Helper } from "./helper.js";

const WIDTH = 90;

/** One shape of the table that generated files give the library: a `Shape` of src/runtime/builders/format.ts. */
export const shapeSpec: Helper = {
  usage: "{{shapeSpec shape}}",
  takes: [1, 1],
  run({ args, output }) {
    const nameOf = (): string => output.scope.import("mocker-ts/builders", "NameOf", "NameOf", true);
    return writeShape(asModel<ShapeModel>(args[0], "parts", "a shape"), nameOf).replaceAll("\n", "\n  ");
  },
};

/** `nameOf` imports the library's type `NameOf`. */
function writeShape(shape: ShapeModel, nameOf: () => string): string {
  const plain = writePlain(shape, (part) => writeShape(part, nameOf));
  if (!shape.isChecked) return `${plain} as never`;
  return shape.type ? `${plain} as ${nameOf()}<${shape.type}>` : plain;
}

function writePlain(
  { kind, name, values, parts, hiddenParts }: ShapeModel,
  write: (part: ShapeModel) => string,
): string {
  const shapes = (chosen: PartModel[]): string[] => chosen.map((part) => write(part.shape));
  switch (kind) {
    case "named":
      return JSON.stringify(name);
    case "values":
      return record({ values: list(values) });
    case "pattern":
      return record({ pattern: values[0], texts: values.length > 1 ? list(values.slice(1)) : undefined });
    case "builtIn":
      return record({ builtIn: values[0] });
    case "list":
    case "promise":
      return record({ [kind]: shapes(parts)[0] });
    case "default":
      return record({ default: `() => ${values[0]}`, of: shapes(parts)[0] });
    case "union":
      return record({ union: list(shapes(parts)) });
    case "tuple": {
      const rest = parts.findIndex(({ isRest }) => isRest);
      const [start, end] = rest === -1 ? [parts, []] : [parts.slice(0, rest), parts.slice(rest + 1)];
      const optional = start.filter(({ isOptional }) => isOptional);
      return record({
        tuple: list(shapes(start.filter(({ isOptional }) => !isOptional))),
        optional: optional.length > 0 ? list(shapes(optional)) : undefined,
        rest: shapes(parts.filter(({ isRest }) => isRest))[0],
        last: end.length > 0 ? list(shapes(end)) : undefined,
      });
    }
    case "object":
    case "instance": {
      const fields = (chosen: PartModel[]): string => braces(chosen.map(({ key, shape }) => `${key}: ${write(shape)}`));
      const optional = parts.filter(({ isOptional }) => isOptional);
      const getters = parts
        .filter(({ behind }) => behind.length > 0)
        .map(({ key, behind }) => `${key}: ${list(behind.map((each) => JSON.stringify(each)))}`);
      return record({
        instance: kind === "instance" ? "true" : undefined,
        class: values[0] && `() => ${values[0]}`,
        fields: fields(parts.filter(({ isOptional, isRest }) => !isRest && !isOptional)),
        optional: optional.length > 0 ? fields(optional) : undefined,
        hidden: hiddenParts.length > 0 ? fields(hiddenParts) : undefined,
        behind: getters.length > 0 ? braces(getters) : undefined,
        index: shapes(parts.filter(({ isRest }) => isRest))[0],
      });
    }
    default:
      return JSON.stringify(kind);
  }
}

function record(entries: Record<string, string | undefined>): string {
  return braces(Object.entries(entries).flatMap(([key, value]) => (value === undefined ? [] : `${key}: ${value}`)));
}

function braces(items: string[]): string {
  return items.length === 0 ? "{}" : enclosed("{", items, "}", " ");
}

function list(items: string[]): string {
  return enclosed("[", items, "]", "");
}

/** On one line if that is short, else with a line for each item. */
function enclosed(open: string, items: string[], close: string, padding: string): string {
  const line = items.join(", ");
  if (line.length <= WIDTH && !line.includes("\n")) return open + padding + line + padding + close;
  return `${open}\n${items.map((item) => `  ${item.replaceAll("\n", "\n  ")},\n`).join("")}${close}`;
}
