export interface SortKey {
  column: string;
  descending: boolean;
}

/** Reads the API's form: `-price,name`. */
export const parseSort = (sort: string): SortKey[] =>
  sort
    .split(",")
    .filter(Boolean)
    .map((key) => ({ column: key.replace(/^-/, ""), descending: key.startsWith("-") }));

export const formatSort = (keys: SortKey[]): string =>
  keys.map(({ column, descending }) => (descending ? `-${column}` : column)).join(",");

/** Moves a column on from unsorted to ascending to descending, and round again. */
export function cycleSort(sort: string, column: string, keepOthers: boolean): string {
  const keys = parseSort(sort).filter((key) => keepOthers || key.column === column);
  const present = keys.find((key) => key.column === column);

  if (!present) return formatSort([...keys, { column, descending: false }]);
  if (present.descending) return formatSort(keys.filter((key) => key !== present));
  return formatSort(keys.map((key) => (key === present ? { column, descending: true } : key)));
}
