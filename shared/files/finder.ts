const fold = (name: string) => name.split(/[/\\]/).at(-1)!.trim().normalize().toLowerCase();

/** Finds the file that a cell names: exactly, or else ignoring case and a leading folder. */
export function fileFinder<File extends { name: string }>(files: readonly File[]) {
  const byName = new Map(files.map((file) => [file.name.normalize(), file]));
  const byFoldedName = new Map(files.map((file) => [fold(file.name), file]));
  return (name: string): File | undefined =>
    // An address names a file somewhere else, whatever its last part.
    name.includes("://")
      ? undefined
      : (byName.get(name.trim().normalize()) ?? byFoldedName.get(fold(name)));
}
