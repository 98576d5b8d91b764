/** Sheets or columns as the options of a `SelectField`. */
export const namedOptions = (things: readonly { id: string; name: string }[]) =>
  things.map(({ id, name }) => [id, name] as const);

/** Each column up and down, and the present order if it is by several. */
export function orderOptions(columns: readonly { id: string; name: string }[], sort?: string) {
  const simple = columns.flatMap(({ id, name }) => [
    { id, name },
    { id: `-${id}`, name: `${name}, descending` },
  ]);
  const isSimple = !sort || simple.some(({ id }) => id === sort);
  return namedOptions(isSimple ? simple : [{ id: sort, name: sort }, ...simple]);
}
