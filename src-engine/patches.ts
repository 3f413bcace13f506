/**
 * The difference between two versions of an immutable JSON tree. Unlike the patches that a draft
 * records, it can be taken between any two versions, and an insertion costs one splice.
 */
export type Patch =
  | { path: (string | number)[]; value: unknown }
  | { path: (string | number)[]; at: number; remove: number; insert: unknown[] }
  /** Adds to one field of every item from an index on, as a cut does to the start of each later clip. */
  | { path: (string | number)[]; from: number; key: string; add: number };

type Branch = Record<string | number, unknown>;

function isBranch(value: unknown): value is Branch {
  // A typed array is a leaf, which is replaced whole.
  return typeof value === 'object' && value !== null && !ArrayBuffer.isView(value);
}

/** JSON drops a key whose value is undefined, so no patch may lead to one or set one. */
function haveSameKeys(a: Branch, b: Branch): boolean {
  const keys = Object.keys(a);
  return (
    keys.length === Object.keys(b).length &&
    keys.every((key) => Object.hasOwn(b, key) && (a[key] === undefined) === (b[key] === undefined))
  );
}

function spliceBetween(before: unknown[], after: unknown[], path: Patch['path']): Patch {
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before[head] === after[head]) head++;
  let tail = 0;
  while (tail < shorter - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return {
    path,
    at: head,
    remove: before.length - head - tail,
    insert: after.slice(head, after.length - tail),
  };
}

/** The one number in which two objects differ, if that is all. */
function shiftBetween(before: unknown, after: unknown): { key: string; add: number } | undefined {
  if (
    !isBranch(before) ||
    !isBranch(after) ||
    Array.isArray(before) ||
    Array.isArray(after) ||
    !haveSameKeys(before, after)
  )
    return undefined;
  const [key, ...others] = Object.keys(before).filter((each) => before[each] !== after[each]);
  const [from, to] = [before[key], after[key]];
  const isShift =
    others.length === 0 && Number.isSafeInteger(from) && Number.isSafeInteger(to) && !Object.is(to, -0);
  return isShift ? { key, add: (to as number) - (from as number) } : undefined;
}

function diffLists(before: unknown[], after: unknown[], path: Patch['path']): Patch[] {
  const shift = before.at(-1) === after.at(-1) ? undefined : shiftBetween(before.at(-1), after.at(-1));
  let shifted = 0;
  for (; shift && shifted < Math.min(before.length, after.length); shifted++) {
    const next = shiftBetween(before.at(-1 - shifted), after.at(-1 - shifted));
    if (next?.key !== shift.key || next.add !== shift.add) break;
  }
  if (shift && shifted > 1) {
    // It does not look for a second shift, whose patch would reach past the end of these heads.
    const heads = diffUnshifted(before.slice(0, -shifted), after.slice(0, -shifted), path);
    return [...heads, { path, from: after.length - shifted, ...shift }];
  }
  return diffUnshifted(before, after, path);
}

function diffUnshifted(before: unknown[], after: unknown[], path: Patch['path']): Patch[] {
  if (before.length !== after.length) return [spliceBetween(before, after, path)];
  return after.flatMap((item, index) =>
    item === before[index] ? [] : diff(before[index], item, [...path, index]),
  );
}

/** Branches that the versions share are skipped unread, so the cost follows the size of the change. */
export function diff(before: unknown, after: unknown, path: Patch['path'] = []): Patch[] {
  if (before === after) return [];
  if (Array.isArray(before) && Array.isArray(after)) return diffLists(before, after, path);
  const areObjects = isBranch(before) && isBranch(after) && !Array.isArray(before) && !Array.isArray(after);
  if (!areObjects || !haveSameKeys(before, after)) return [{ path, value: after }];
  return Object.keys(after).flatMap((key) => diff(before[key], after[key], [...path, key]));
}

/** Returns a new version that shares every untouched branch with the old one. */
export function applyPatches<Tree>(tree: Tree, patches: readonly Patch[]): Tree {
  const copies = new Set<unknown>();

  function patched(node: unknown, patch: Patch, depth: number): unknown {
    if (depth === patch.path.length) {
      if ('value' in patch) return patch.value;
      if (!Array.isArray(node)) throw new Error(`No list at ${patch.path.join('.')}`);
      const items: unknown[] = node;
      if ('add' in patch) {
        const { from, key, add } = patch;
        return items.map((item, index) =>
          index < from ? item : { ...(item as Branch), [key]: ((item as Branch)[key] as number) + add },
        );
      }
      return items.slice(0, patch.at).concat(patch.insert, items.slice(patch.at + patch.remove));
    }
    const key = patch.path[depth];
    if (!isBranch(node) || !Object.hasOwn(node, key)) throw new Error(`Nothing at ${patch.path.join('.')}`);
    const copy = copies.has(node)
      ? node
      : Object.assign<Branch, Branch>(Array.isArray(node) ? ([] as unknown as Branch) : {}, node);
    copies.add(copy);
    copy[key] = patched(node[key], patch, depth + 1);
    return copy;
  }

  return patches.reduce<unknown>((root, patch) => patched(root, patch, 0), tree) as Tree;
}
