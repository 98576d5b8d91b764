// Taking a formula from a caller.
import type { Notation } from "#shared/api/names.ts";
import { parseAddress, type Position } from "#shared/formulas/addresses.ts";
import { parseFormula } from "#shared/formulas/parse.ts";
import { Problem } from "#shared/problem.ts";
import { quote } from "#shared/wording.ts";
import { sheetNamed } from "../sheets/definitions.ts";
import { Binder, type Home } from "./binding.ts";
import type { Book } from "./book.ts";
import { problemOf } from "./faults.ts";
import { MOST_ROWS } from "./locating.ts";
import type { BoundFormula } from "./stored.ts";

/** @throws {Problem} with the position and the reason. */
export function enterFormula(
  book: Book,
  text: string,
  home: Home,
  { mode, culture }: Notation = {},
): BoundFormula {
  const written = parseFormula(text, {
    mode,
    culture,
    anchor: home.kind === "name" ? undefined : home.at,
    isSheet: (name) => sheetNamed(book.workbook, name) !== undefined,
  });
  return new Binder(book).bind(written, home);
}

export function requireAddress(text: string, status: number): Position {
  const at = parseAddress(text);
  if (at && at.row < MOST_ROWS) return at;
  const detail = `${quote(text)} is not the address of a cell. Give letters and a row number, such as B7.`;
  throw new Problem(status, "invalid-address", detail);
}

/** Refuses a new formula, known by `label`, that closes a cycle or passes the limit of work. */
export function checkOutcome(outcome: unknown, label: string): void {
  const problem = problemOf(outcome);
  if (problem?.code === "too-much-work") {
    throw new Problem(422, "formula-too-much-work", problem.detail);
  }
  if (problem?.path?.includes(label)) {
    throw new Problem(422, "formula-cycle", problem.detail, { path: problem.path });
  }
}
