import { Problem } from "#shared/problem.ts";

/** Every stored record and derived file carries this. See docs/storage-format.md. */
export const STORED_FORMAT = 1;

export function checkFormat(format: unknown): void {
  if (format === STORED_FORMAT) return;
  throw new Problem(
    500,
    "unknown-stored-format",
    `This data is stored in format ${String(format)}, and this Cartable reads format ` +
      `${STORED_FORMAT}. Upgrade Cartable to open it.`,
  );
}
