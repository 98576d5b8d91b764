// Places in a definition. A change copies only what lies on its way, and keeps all else as it is.

export type Path = readonly (string | number)[];

type Members = Record<string | number, unknown>;

export const isObject = (value: unknown): value is Members =>
  typeof value === "object" && value !== null;

/** Reads `sections.0.content`, as the API writes the place of a fault. */
export const parsePath = (text: string): Path =>
  text.split(".").map((key) => (/^\d+$/.test(key) ? Number(key) : key));

export const isWithin = (path: Path, outer: Path): boolean =>
  outer.every((key, depth) => path[depth] === key);

export const isSamePath = (one: Path, other: Path): boolean =>
  one.length === other.length && isWithin(one, other);

export const valueAt = (root: unknown, path: Path): unknown =>
  path.reduce((owner, key) => (isObject(owner) ? owner[key] : undefined), root);

export function listAt(root: unknown, path: Path): unknown[] {
  const list = valueAt(root, path);
  return Array.isArray(list) ? list : [];
}

function withMember(owner: unknown, key: string | number, value: unknown): unknown {
  if (Array.isArray(owner)) {
    return value === undefined ? owner.toSpliced(Number(key), 1) : owner.with(Number(key), value);
  }
  const members = Object.entries({ ...(isObject(owner) && owner), [key]: value });
  return Object.fromEntries(members.filter(([, member]) => member !== undefined));
}

/** `undefined` removes what is there. */
export function withValue<Root>(root: Root, [key, ...rest]: Path, value: unknown): Root {
  if (key === undefined) return value as Root;
  return withMember(root, key, withValue(valueAt(root, [key]), rest, value)) as Root;
}

/** As `withValue`, and an object below the root goes with its last member. */
export function withSetting<Root>(root: Root, path: Path, value: unknown): Root {
  const changed = withValue(root, path, value);
  const above = path.slice(0, -1);
  const owner = valueAt(changed, above);
  const isEmptied = isObject(owner) && !Array.isArray(owner) && Object.keys(owner).length === 0;
  return above.length > 0 && isEmptied ? withSetting(changed, above, undefined) : changed;
}
