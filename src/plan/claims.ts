import type { InterfaceEntry } from "../config/config.js";
import { type Findings, type Target, WHOLE_MODULE } from "../model/targets.js";
import { toPattern } from "../shared/pattern.js";
import { error } from "../shared/problems.js";
import { code, listOf } from "../shared/quote.js";
import { isInstalled } from "../shared/source-files.js";
import { didYouMean, MAX_SUGGESTIONS } from "../shared/suggest.js";
import { type Package, selectsByRule } from "./packages.js";
import type { Planning } from "./planning.js";
import type { SourceFiles } from "./source-files.js";

/** What one package wants for one type that it reaches. */
export interface Claim {
  owner: Package;
  target: Target;
  /** The entries that list it. There may be two: `default`, and its declared name. */
  listings: InterfaceEntry[];
  /** Why the package does not take it. */
  refusal?: string;
  /** The type's directives ask for it, so the package takes it despite `refusal` if no other does. */
  isDirected?: boolean;
}

/** One claim for each type, however many of the package's files export it. */
export function claimsOf(owner: Package, findings: Findings[], files: SourceFiles, planning: Planning): Claim[] {
  const entries = new Map(owner.entry.interfaces.map((entry) => [entry.name, entry]));
  const claims = new Map<string, Claim>();
  for (const [name, target] of findings.flatMap(({ named }) => [...named])) {
    const entry = entries.get(name);
    if (!entry) continue;
    const claim = claims.get(target.id) ?? { owner, target, listings: [] };
    if (!claim.listings.includes(entry)) claim.listings.push(entry);
    claims.set(target.id, { ...claim, target: moreDirect(claim.target, target) });
  }
  reportMissing(owner, findings, new Set([...claims.values()].flatMap((claim) => claim.listings)), planning);

  const unlisted = new Map<string, Target>();
  for (const target of findings.flatMap(({ exported }) => exported)) {
    if (!claims.has(target.id)) unlisted.set(target.id, moreDirect(unlisted.get(target.id) ?? target, target));
  }
  const modules = planning.models.takesModules(owner)
    ? findings.flatMap(({ named }) => named.get(WHOLE_MODULE) ?? [])
    : [];
  for (const target of modules) if (!claims.has(target.id)) unlisted.set(target.id, target);
  const refusalOf = ruleOf(owner, files, planning);
  const byRule = [...unlisted.values()].map((target): Claim => {
    const refusal = refusalOf(target);
    const isDirected = target.directives && !files.exclusionBy(owner)(target.place.file);
    return { owner, target, listings: [], ...(refusal && { refusal }), ...(isDirected && { isDirected }) };
  });
  return [...claims.values(), ...byRule];
}

/** The declaring file rather than a barrel, and a name rather than `default`. */
export function moreDirect(known: Target, other: Target): Target {
  const directness = ({ origin, place, exportName }: Target): number =>
    (origin.kind === "file" && origin.path === place.file ? 2 : 0) + (exportName === "default" ? 0 : 1);
  return directness(other) > directness(known) ? other : known;
}

function ruleOf(owner: Package, files: SourceFiles, { models }: Planning): (target: Target) => string | undefined {
  const { settings } = owner;
  const kinds = models.kindsOf(owner);
  const [include, exclude] = [settings["include-interface-regex"], settings["exclude-interface-regex"]].map(
    (pattern) => (pattern?.value ? toPattern(pattern.value, pattern.place) : undefined),
  );
  const exclusion = files.exclusionBy(owner);
  return (target) => {
    const { name, kind, place } = target;
    const isData = models.takesAsData(owner, target);
    const obstacle = isData ? undefined : models.obstacleTo(target, settings);
    if (obstacle) return `it ${obstacle}`;
    if (target.exportName === WHOLE_MODULE) return undefined;
    if (!selectsByRule(owner)) return "it is not listed under `interfaces`, and `all` is off";
    if (exclude?.test(name)) return "it matches `exclude-interface-regex`";
    if (!settings.all?.value && !include?.test(name)) return "it does not match `include-interface-regex`";
    const needsOwnKind = !isData || kind === "class" || kind === "abstract-class";
    if (needsOwnKind && !kinds.includes(kind)) return `\`kinds\` does not have \`${kind}\``;
    const passedOver = isData ? undefined : target.passedOver;
    // A barrel must not bring back a file that the package leaves out.
    return passedOver ?? (isInstalled(place.file) ? undefined : exclusion(place.file));
  };
}

function reportMissing(owner: Package, findings: Findings[], found: Set<InterfaceEntry>, planning: Planning): void {
  const { key, entry, settings } = owner;
  const missing = entry.interfaces.filter((each) => !found.has(each));
  if (missing.length === 0 || findings.some((each) => each.failed) || settings.faulty?.includes("recursive")) return;
  const available = [...new Set(findings.flatMap((each) => each.available))].sort();
  const advice = [
    available.length > 0 && available.length <= 8
      ? `It exports ${listOf(available, "and")}.`
      : "Check that it is exported: `mocker list` shows what is.",
    key.kind === "folder" && !settings.recursive?.value && "Sub-folders are searched only with `recursive: true`.",
    (settings.exclude || settings["exclude-subpkg-regex"]) && "Excluded files are not searched.",
  ];
  for (const [index, { name, place }] of missing.entries()) {
    const suggestion = index < MAX_SUGGESTIONS ? suggestName(name, available) : undefined;
    const message = `${code(name)} was not found in ${code(entry.key)}.`;
    planning.problems.push(error(place, message, suggestion ?? advice.filter(Boolean).join(" ")));
  }
}

function suggestName(name: string, available: string[]): string | undefined {
  if (name === "*") return "`all: true` under `config` takes every type, and `typeof *` mocks the module as a whole.";
  const plain = name.replace(/^typeof |<.*$/g, "");
  const other = available.find((each) => each === plain || each === `typeof ${plain}` || each.endsWith(`.${plain}`));
  return didYouMean(other ?? name, other ? [other] : available);
}
