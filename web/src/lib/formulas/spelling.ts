// Rewrites of a formula's text, token by token, so that the rest stays as it was typed.
import type { Notation } from "#shared/api/names.ts";
import { movedArea, type Area, type Span } from "#shared/formulas/addresses.ts";
import { cultureOf } from "#shared/formulas/cultures.ts";
import { parseFormula } from "#shared/formulas/parse.ts";
import { printFormula, printReference } from "#shared/formulas/print.ts";
import { tokenize, type Token } from "#shared/formulas/tokens.ts";
import type { AreaReference } from "#shared/formulas/tree.ts";

export const tokensOf = (text: string, { mode, culture }: Notation = {}): Token[] =>
  tokenize(text, {
    culture: cultureOf(culture),
    ...(mode === "R1C1" && { r1c1: { row: 0, column: 0 } }),
  });

export const areaOf = (token: Token): AreaReference | undefined =>
  token.kind === "reference" && token.to.kind === "area" ? token.to : undefined;

function rewrite(text: string, change: (token: Token, written: string) => string): string {
  const tokens = tokensOf(text);
  const pieces = tokens.map(
    (token, index) =>
      text.slice(tokens[index - 1]?.end ?? 0, token.start) +
      change(token, text.slice(token.start, token.end)),
  );
  return pieces.join("");
}

/** As a copy of the formula reads in another cell. What would leave the sheet becomes `#REF!`. */
export const movedFormula = (text: string, down: number, right: number): string =>
  rewrite(text, (token, written) => {
    const to = areaOf(token);
    if (!to) return written;
    const leaves = (span: Span | null, by: number) =>
      span &&
      ((!span.firstFixed && span.first + by < 0) || (!span.lastFixed && span.last + by < 0));
    if (leaves(to.area.rows, down) || leaves(to.area.columns, right)) return "#REF!";
    // `movedArea` wraps at Excel's last row, and a sheet here may be longer.
    const { rows } = to.area;
    const moved = rows && {
      ...rows,
      first: rows.first + (rows.firstFixed ? 0 : down),
      last: rows.last + (rows.lastFixed ? 0 : down),
    };
    return printReference({ ...to, area: { ...movedArea(to.area, 0, right), rows: moved } });
  });

/** The next of `A1`, `$A$1`, `A$1` and `$A1`. */
export function nextAnchoring(to: AreaReference): string {
  const { rows, columns } = to.area;
  const [hadRows, hadColumns] = [rows?.firstFixed ?? false, columns?.firstFixed ?? false];
  const fixesColumns =
    rows && columns ? (hadRows === hadColumns ? !hadRows : hadRows) : !hadColumns;
  const fixesRows = rows && columns ? hadRows === hadColumns : !hadRows;
  const fix = (span: Span | null, isFixed: boolean) =>
    span && { ...span, firstFixed: isFixed, lastFixed: isFixed };
  const area = { rows: fix(rows, fixesRows), columns: fix(columns, fixesColumns) };
  return printReference({ ...to, area });
}

/** As seen from A1. */
function printR1C1({ rows, columns }: Area): string {
  const [first, last] = (["first", "last"] as const).map((end) => {
    const part = (letter: string, span: Span | null) => {
      if (!span) return "";
      if (span[`${end}Fixed`]) return `${letter}${span[end] + 1}`;
      return span[end] === 0 ? letter : `${letter}[${span[end]}]`;
    };
    return part("R", rows) + part("C", columns);
  });
  return first === last ? first! : `${first}:${last}`;
}

/** A name's formula in another notation. @throws {Problem} where it does not parse. */
export function respelled(text: string, from: Notation, to: Notation): string {
  const { decimal, list, arrayColumn } = cultureOf(to.culture);
  let isInArray = false;
  return rewrite(printFormula(parseFormula(text, from)), (token, written) => {
    if (token.kind === "constant" && typeof token.value === "number") {
      return written.replace(".", decimal);
    }
    if (token.kind === "sign") {
      if ("{}".includes(token.sign)) isInArray = token.sign === "{";
      if (token.sign === ",") return isInArray ? arrayColumn.at(0)! : list;
    }
    const area = to.mode === "R1C1" && areaOf(token)?.area;
    return area ? written.slice(0, written.lastIndexOf("!") + 1) + printR1C1(area) : written;
  });
}
