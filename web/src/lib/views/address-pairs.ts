export type Pair = [name: string, value: string];

/** A longer state goes after the `#`, which no server sees and so none can refuse. */
const LONGEST_QUERY = 1_800;

export const pairsIn = ({ searchParams, hash }: URL): Pair[] => [
  ...searchParams,
  ...new URLSearchParams(hash.slice(1)),
];

function encode(sign: string, pairs: Pair[]): string {
  // Both are allowed in a query, and the address is easier to read with them.
  const text = new URLSearchParams(pairs).toString().replaceAll("%2C", ",").replaceAll("%2F", "/");
  return text && sign + text;
}

/** An address's `?` and `#` parts. The `named` pairs always stay in the query. */
export function writePairs(named: Pair[], state: Pair[]): string {
  const query = encode("?", [...named, ...state]);
  return query.length <= LONGEST_QUERY ? query : encode("?", named) + encode("#", state);
}
