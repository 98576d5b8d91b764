import { Problem } from "#shared/problem.ts";
import { quote } from "#shared/wording.ts";
import { identifyFile } from "./file-kinds.ts";

export const emptyFile = (filename: string): Problem =>
  new Problem(
    422,
    "empty-file",
    `${quote(filename)} is empty. Check that it was saved in full, then upload it again.`,
  );

/** The refusal of a file that no importer recognises. */
export function unreadableFile(head: Uint8Array, filename: string): Problem {
  const kind = identifyFile(head, filename);
  const seems = `${quote(filename)} seems to be ${kind?.description ?? "binary data"}`;
  if (!kind?.cure) {
    return new Problem(
      422,
      "not-a-table",
      `${seems}, not a table. Upload it under its own extension to keep it as a file.`,
    );
  }
  return new Problem(
    422,
    "unsupported-format",
    `${seems}, a format that Cartable does not read. ${kind.cure}`,
  );
}
