// A mock's chains, merged where they begin alike, so that among thousands each step of the code looks at only a few.
// The tree proposes chains, and `Route.positionIn` decides.

import { type ChainStep, isRead } from "../core/chain.js";
import type { ChainRecord } from "../core/expectation-record.js";
import type { Member } from "../core/members.js";
import type { Setup } from "../core/setup.js";
import { allCandidates, type Candidates, isDone } from "../expectations/candidates.js";
import { fingerprintOfArguments } from "../matching/fingerprint.js";
import type { Route } from "./route.js";

/** The chains that have come through the same steps. */
class Branch {
  readonly continuing: ChainRecord[] = [];
  readonly ending: ChainRecord[] = [];
  readonly forbidding: ChainRecord[] = [];
  readonly reads = new Map<string | symbol, Branch>();
  /** By the fingerprint of the arguments. Under `undefined` are the calls that any arguments might fit. */
  readonly calls = new Map<string | undefined, Branch>();
  hasMutable = false;
  private doneCount = 0;

  after(step: ChainStep): Branch[] {
    if (isRead(step)) return present(this.reads.get(step.key));
    const fingerprint = this.calls.size > 1 ? fingerprintOfArguments(step.args) : undefined;
    const alike = fingerprint === undefined ? undefined : this.calls.get(fingerprint);
    return alike ? present(alike, this.calls.get(undefined)) : [...this.calls.values()];
  }

  candidates(): Candidates {
    while (isDone(this.ending[this.doneCount])) this.doneCount++;
    return { expectations: this.ending, start: this.doneCount, end: this.ending.length, general: this.forbidding };
  }
}

export class ChainTree {
  private readonly root = new Branch();
  private readonly members = new Set<Member>();
  private size = 0;
  hasGaps = false;

  private constructor(private readonly chains: readonly ChainRecord[]) {}

  static of({ chains }: Setup): ChainTree {
    const tree = trees.get(chains) ?? new ChainTree(chains);
    trees.set(chains, tree);
    // A chain is added at the next call and not when it is declared, since its count comes after that.
    while (tree.size < chains.length) tree.add(chains[tree.size++] as ChainRecord);
    return tree;
  }

  beginsAt(member: Member): boolean {
    return this.members.has(member);
  }

  /** Whether a chain has the route's last step. */
  names(route: Route): boolean {
    const isNamed = (each: ChainRecord): boolean => route.positionIn(each)?.isNamed === true;
    return this.walk(route).entered.some(({ continuing, ending }) => continuing.some(isNamed) || ending.some(isNamed));
  }

  /** Whether a chain has that step, and more after it. */
  goesOnFrom(route: Route): boolean {
    const goesOn = (each: ChainRecord): boolean => route.positionIn(each)?.isNamed === true && !route.completes(each);
    return this.walk(route).entered.some(({ continuing }) => continuing.some(goesOn));
  }

  /** Whether the route has not left every chain. */
  allows(route: Route): boolean {
    return this.names(route) || (this.hasGaps && this.chains.some((each) => route.positionIn(each)));
  }

  /** The chains that the route may complete. */
  endings(route: Route): Candidates {
    const branches = this.walk(route).reached.filter(({ ending }) => ending.length > 0);
    if (branches.length === 1) return (branches[0] as Branch).candidates();
    return allCandidates(branches.flatMap(({ ending }) => ending).sort((a, b) => a.order - b.order));
  }

  wantsCallAfter(route: Route): boolean {
    return this.walk(route).entered.some(({ calls }) => calls.size > 0);
  }

  isMutable(route: Route): boolean {
    return this.walk(route).reached.some(({ hasMutable }) => hasMutable);
  }

  /** The branches that the route's last step has `entered`, and with those that it has passed by gaps, `reached`. */
  private walk(route: Route): { entered: Branch[]; reached: Branch[] } {
    let [entered, reached] = [[this.root], [this.root]];
    let previous: ChainStep | undefined;
    for (const step of route.steps()) {
      // No gap lies between a method's name and its arguments.
      entered = (isRead(previous) && !isRead(step) ? entered : reached).flatMap((branch) => branch.after(step));
      reached = this.hasGaps ? [...new Set([...reached, ...entered])] : entered;
      previous = step;
    }
    return { entered, reached };
  }

  private add(expectation: ChainRecord): void {
    const { chain, member, count } = expectation;
    const isNever = count.max === 0;
    expectation.onRecount = () => trees.delete(this.chains);
    this.members.add(member);
    this.hasGaps ||= chain.hasGaps;
    let branch = this.root;
    for (const step of chain.steps) {
      branch.continuing.push(expectation);
      // A fingerprint may miss an equal value, which must not get past a `never()`.
      branch = isRead(step)
        ? branchAt(branch.reads, step.key)
        : branchAt(branch.calls, isNever ? undefined : fingerprintOfArguments(step.args));
      branch.hasMutable ||= chain.isMutable;
    }
    branch.ending.push(expectation);
    if (isNever) branch.forbidding.push(expectation);
  }
}

const trees = new WeakMap<readonly ChainRecord[], ChainTree>();

function branchAt<Key>(branches: Map<Key, Branch>, key: Key): Branch {
  const branch = branches.get(key) ?? new Branch();
  branches.set(key, branch);
  return branch;
}

function present(...branches: (Branch | undefined)[]): Branch[] {
  return branches.filter((branch) => branch !== undefined);
}
