import type { Column } from "#shared/api/sheets.ts";
import { Problem } from "#shared/problem.ts";
import { explain } from "#client/problems.ts";
import { wordedForField } from "../typed/rules.ts";

export interface Failure {
  message: string;
  /** The id of the column at fault, where there is one. */
  column?: string;
  /** Whether the same write might succeed later. */
  isPassing: boolean;
  code?: string;
}

export const isRefusal = (error: unknown): error is Problem =>
  error instanceof Problem && [400, 404, 409, 413, 422].includes(error.status);

/** A write's failure in the words of the site, where the API's advice is for programs. */
export function describeFailure(error: unknown): Failure {
  if (!isRefusal(error)) return { message: explain(error), isPassing: true };
  const { code, extra } = error;
  const column = typeof extra.column === "string" ? extra.column : undefined;
  const message =
    code === "idempotency-key-reused"
      ? "An earlier try was saved after all, without what you changed since. Look at the sheet before you save again."
      : wordedForField(error).replace(", or add cascade=true", "");
  return { message, column, code, isPassing: false };
}

/** The same, for a place that is not the column's own field. */
export function withColumnName({ message, column }: Failure, columns: readonly Column[]): string {
  const name = columns.find(({ id }) => id === column)?.name;
  return name === undefined ? message : `${name}: ${message}`;
}
