/** Sheets or columns as the options of a `SelectField`. */
export const namedOptions = (things: readonly { id: string; name: string }[]) =>
  things.map(({ id, name }) => [id, name] as const);
