import type { ListedExport } from "../model/planned.js";
import type { Target, TypeSource } from "../model/targets.js";
import { memo } from "../shared/memo.js";
import type { Claim } from "./claims.js";
import type { MockEntry } from "./mocks.js";
import type { Offer } from "./offers.js";
import type { Package } from "./packages.js";
import type { Planning } from "./planning.js";

/** What becomes of each export that the config decides on, or has one of `offers` for. `asked` are made on demand. */
export function listExports(
  decisions: readonly { claim: Claim; entries: MockEntry[] }[],
  asked: readonly MockEntry[],
  offers: readonly Offer[],
  source: TypeSource,
  { models }: Planning,
): ListedExport[] {
  const rows = decisions.map(({ claim: { owner, target, refusal }, entries }) => {
    const reason = refusal ?? (entries.length === 0 ? "its settings have an error" : undefined);
    return { id: target.id, row: { ...rowOf(owner, target), mocks: entries.map(mockOf), ...(reason && { reason }) } };
  });
  const byId = new Map<string, ListedExport>(rows.map(({ id, row }) => [id, row]));
  const listed: ListedExport[] = rows.map(({ row }) => row);
  const made = new Map(asked.map((entry) => [`${entry.mock.target.id} ${entry.mock.mockName} ${entry.path}`, entry]));
  for (const { owner, target, settings, name, path } of offers) {
    if (!owner) continue;
    source.examine(target, models.of(settings));
    if (models.obstacleTo(target, settings)) continue;
    const row = memo(byId, target.id, () => {
      const added = rowOf(owner, target);
      listed.push(added);
      return added;
    });
    const entry = made.get(`${target.id} ${name} ${path}`);
    if (entry) row.mocks.push(mockOf(entry));
    else if (!row.mocks.some((mock) => mock.name === name)) row.onDemand = [...(row.onDemand ?? []), { name, path }];
    if (row.mocks.length > 0) delete row.reason;
    else row.reason = "no file asks for it";
  }
  return listed;
}

function rowOf({ entry }: Package, { exportName, name, kind, place }: Target): ListedExport {
  return { package: entry.key, name: exportName === "default" ? name : exportName, kind, place, mocks: [] };
}

function mockOf({ path, mock, settings }: MockEntry): ListedExport["mocks"][number] {
  return { name: mock.mockName, path, template: settings.template?.value ?? mock.template.value };
}
