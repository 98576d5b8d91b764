import type { WorkbookFile } from "#shared/api/files.ts";

/** macOS spells accents in file names differently from a keyboard, and both must match. */
export function fileNamed(files: readonly WorkbookFile[], name: string): WorkbookFile | undefined {
  const wanted = name.normalize();
  return files.find((file) => file.name.normalize() === wanted);
}

/** "photo (2).png", or the first higher number that is free. */
export function nameBeside(files: readonly WorkbookFile[], name: string): string {
  const extension = /(?<=.)\.[^./\\\s]+$/.exec(name)?.[0] ?? "";
  const stem = name.slice(0, name.length - extension.length);
  const taken = new Set(files.map((file) => file.name.normalize()));
  for (let number = 2; ; number++) {
    const candidate = `${stem} (${number})${extension}`;
    if (!taken.has(candidate.normalize())) return candidate;
  }
}
