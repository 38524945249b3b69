import type { PartModel, ShapeModel } from "../../model/template-model.js";
import { asModel, type Helper } from "./helper.js";

const WIDTH = 90;

/** One shape of the table that generated files give the library: a `Shape` of src/runtime/builders/format.ts. */
export const shapeSpec: Helper = {
  usage: "{{shapeSpec shape}}",
  takes: [1, 1],
  run: ({ args }) => write(asModel<ShapeModel>(args[0], "parts", "a shape")).replaceAll("\n", "\n  "),
};

function write(shape: ShapeModel): string {
  return shape.isChecked ? writePlain(shape) : `${writePlain(shape)} as never`;
}

function writePlain({ kind, name, values, parts }: ShapeModel): string {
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
      const fields = (wanted: boolean): string[] =>
        parts
          .filter(({ isOptional, isRest }) => !isRest && isOptional === wanted)
          .map(({ key, shape }) => `${key}: ${write(shape)}`);
      const optional = fields(true);
      return record({
        instance: kind === "instance" ? "true" : undefined,
        fields: braces(fields(false)),
        optional: optional.length > 0 ? braces(optional) : undefined,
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
