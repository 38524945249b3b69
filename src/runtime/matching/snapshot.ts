// A value as it was at one moment. Nothing is copied until it is asked for, and then only what has changed.

import { withInspecting } from "../core/global-state.js";
import { NONE } from "../core/values.js";
import { ObjectState } from "./object-state.js";

/** One object of a snapshot. Snapshots share a node for as long as nothing that it leads to has changed. */
interface Node {
  readonly state: ObjectState;
  children: readonly Node[];
  /** The last check that came here, and whether it found a change here or further in. */
  checkedIn: number;
  isChanged: boolean;
}

const latest = new WeakMap<object, Node>();
let lastCheck = 0;

/** For an object, the values to give its copy in place of its getters. */
type Readings = ReadonlyMap<object, PropertyDescriptorMap>;

export class Snapshot<T> {
  private readonly root: Node | undefined;

  /** It runs no getter. */
  constructor(private readonly value: T) {
    this.root = isCopyable(value) ? withInspecting(true, () => record(value)) : undefined;
  }

  /** The value itself if it is unchanged, else a copy as it was. Each object that has `readings` counts as changed. */
  restore(readings?: Readings): T {
    const { root, value } = this;
    if (!root) return value;
    return withInspecting(true, () => {
      const changed = findChanged(root, ++lastCheck, readings);
      return changed.length === 0 ? value : (copy(changed, readings).get(root) as T);
    });
  }

  /** The objects that it has recorded. */
  states(): ObjectState[] {
    const nodes = new Set(this.root && [this.root]);
    for (const { children } of nodes) for (const child of children) nodes.add(child);
    return [...nodes].map(({ state }) => state);
  }
}

/** Nothing where all are primitives or functions, as most are. */
export function snapshotOfArguments(args: unknown[]): Snapshot<unknown[]> | undefined {
  return args.some(isCopyable) ? new Snapshot(args) : undefined;
}

export function isCopyable(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

function record(value: object): Node | undefined {
  const check = ++lastCheck;
  const added: Node[] = [];
  function nodeFor(part: unknown): Node | undefined {
    if (!isCopyable(part)) return undefined;
    const known = latest.get(part);
    if (known && known.checkedIn !== check) findChanged(known, check);
    if (known && !known.isChanged) return known;
    const state = ObjectState.of(part);
    if (!state) return undefined;
    const node: Node = { state, children: NONE, checkedIn: check, isChanged: false };
    latest.set(part, node);
    added.push(node);
    return node;
  }
  const root = nodeFor(value);
  for (const node of added) {
    const children = node.state
      .parts()
      .map(nodeFor)
      .filter((child) => child !== undefined);
    // A list that has grown keeps spare room, which a copy does not.
    if (children.length > 0) node.children = children.slice();
  }
  return root;
}

/** Marks each node that has changed or leads to one that has, and returns those. One check looks at a node once. */
function findChanged(root: Node, check: number, readings?: Readings): Node[] {
  const reached = [root];
  const changed: Node[] = [];
  root.checkedIn = check;
  for (const node of reached) {
    node.isChanged = node.state.hasChanged() || readings?.has(node.state.object) === true;
    if (node.isChanged) changed.push(node);
    for (const child of node.children) {
      if (child.checkedIn !== check) {
        child.checkedIn = check;
        child.isChanged = false;
        reached.push(child);
      } else if (child.isChanged) changed.push(child);
    }
  }
  return changed.length > 0 ? withAncestors(changed, reached) : changed;
}

function withAncestors(changed: readonly Node[], among: readonly Node[]): Node[] {
  const parents = new Map<Node, Node[]>();
  for (const node of among) {
    for (const child of node.children) if (!parents.get(child)?.push(node)) parents.set(child, [node]);
  }
  const all = new Set(changed);
  for (const node of all) {
    node.isChanged = true;
    for (const parent of parents.get(node) ?? []) all.add(parent);
  }
  return [...all];
}

function copy(changed: readonly Node[], readings: Readings | undefined): Map<Node, object> {
  const copies = new Map(changed.map((node) => [node, node.state.emptyCopy()]));
  for (const [{ state, children }, copy] of copies) {
    const inner = new Map<unknown, unknown>(children.map((child) => [child.state.object, copies.get(child)]));
    state.fill(copy, (part) => inner.get(part) ?? part);
    Object.defineProperties(copy, readings?.get(state.object) ?? {});
  }
  return copies;
}
