import type { Column, ColumnPatch } from "../api/sheets.ts";
import { Problem } from "../problem.ts";
import type { Cell, ColumnType } from "../values/cell.ts";
import { convertCell } from "../values/convert.ts";
import { isFlagged, isNumberType, isTimeType } from "../values/scalars.ts";
import { quote } from "../wording.ts";
import { acceptValue, checkRules } from "./rules.ts";

const hasRange = (type: ColumnType): boolean => isNumberType(type) || isTimeType(type);

/** A setting that is off is left out, so that equal columns are equal as JSON. */
function withoutUnset<Full extends Column>(column: Full): Full {
  const isSet = ([key, value]: [string, unknown]) =>
    value !== undefined && value !== null && (value !== false || key === "default");
  return Object.fromEntries(Object.entries(column).filter(isSet)) as Full;
}

/** The column in another type, with the settings that still make sense there. */
export function retypeColumn<Full extends Column>(column: Full, type: ColumnType): Full {
  if (type === column.type) return column;
  const carried = (cell: Cell = null): Cell => {
    const converted = convertCell(cell, type);
    return isFlagged(converted, type) ? null : converted;
  };
  const choices = column.choices?.map(carried).filter((choice) => choice !== null);
  const isShape = type === "geometry";
  return withoutUnset({
    ...column,
    type,
    format: isNumberType(type) && isNumberType(column.type) ? column.format : undefined,
    default: carried(column.default),
    min: hasRange(type) ? carried(column.min) : undefined,
    max: hasRange(type) ? carried(column.max) : undefined,
    choices: choices?.length && !isShape ? choices : undefined,
    unique: column.unique && !isShape,
  });
}

function invalid(column: Column, fault: string): Problem {
  const detail = `The column ${quote(column.id)} ${fault}.`;
  return new Problem(422, "invalid-column-setting", detail, { column: column.id });
}

/** Applies a patch, and checks that the settings suit the type and each other. */
export function changeColumn<Full extends Column>(
  column: Full,
  patch: Omit<ColumnPatch, "position">,
): Full {
  const merged = withoutUnset({
    ...retypeColumn(column, patch.type ?? column.type),
    ...patch,
  });
  const { type } = merged;
  if (!hasRange(type) && (merged.min ?? merged.max) !== undefined) {
    throw invalid(merged, `has the type ${type}, and only numbers, dates and times have a range`);
  }
  if (type === "geometry" && (merged.unique ?? merged.choices)) {
    throw invalid(merged, "holds shapes, which can be neither unique nor chosen from a list");
  }

  const accept = (value: unknown) => acceptValue(merged, value);
  const changed = withoutUnset<Full>({
    ...merged,
    default: accept(merged.default),
    min: accept(merged.min),
    max: accept(merged.max),
    choices: merged.choices?.map(accept),
  });
  if (changed.choices?.includes(null)) throw invalid(changed, "cannot have an empty choice");
  if (changed.min !== undefined && changed.max !== undefined && changed.min > changed.max) {
    throw invalid(changed, "cannot have a min above its max");
  }
  if (changed.default !== undefined) checkRules(changed, changed.default);
  return changed;
}
