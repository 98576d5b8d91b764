/** Numbers the repeats: `a`, `a (2)`. A name that was unique stays as it is. */
export function uniqueNames(columns: readonly { name: string }[]): string[] {
  const taken = new Set(columns.map(({ name }) => name));
  const seen = new Set<string>();
  return columns.map(({ name }) => {
    let unique = name;
    if (seen.has(name)) {
      for (let count = 2; taken.has(unique); count++) unique = `${name} (${count})`;
    }
    seen.add(name);
    taken.add(unique);
    return unique;
  });
}
