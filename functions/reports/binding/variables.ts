// What a name such as `item.total` or `period.start` stands for, in a field or in a filter.
import type { Column } from "#shared/api/sheets.ts";
import { Problem } from "#shared/problem.ts";
import type { Period } from "#shared/reports/periods.ts";
import type { Cell, ColumnType } from "#shared/values/cell.ts";
import { quote } from "#shared/wording.ts";
import { ID_COLUMN } from "../../queries/frame.ts";
import { requireColumn, type SheetState } from "../../workbooks/state.ts";
import { sampleFields } from "../layout/pages/fields.ts";
import type { Context, Item } from "./context.ts";

export type Variable = { cell: Cell; column: Column } | { period: Period };

const unknownField = (detail: string) => new Problem(422, "unknown-field", detail);

const ofType = (type: ColumnType, cell: Cell): Variable => ({
  cell,
  column: { id: "", name: "", type },
});

/** The formatters round only what a formula gave, and know that by its `formula`. */
export const rounding = <Shown extends object>(column: Shown) => ({ ...column, formula: "" });

/** How a value that is in no column is shown. A whole number may be a year, and is not grouped. */
export function resultColumn(value: Cell): Column {
  if (typeof value !== "number") return { id: "", name: "", type: "text" };
  return rounding<Column>({
    id: "",
    name: "",
    type: Number.isInteger(value) ? "integer" : "number",
  });
}

export function shownColumn(sheet: SheetState, id: string) {
  const column = id === ID_COLUMN.id ? ID_COLUMN : requireColumn(sheet, id, 422);
  return column.calculation ? rounding(column) : column;
}

export const itemCalled = ({ items }: Context, name: string): Item | undefined =>
  name === "item" ? items.at(-1) : items.findLast(({ alias }) => alias === name);

export async function itemVariable(item: Item, members: readonly string[]): Promise<Variable> {
  if (members.length !== 1) throw unknownField("Name one column of the row, as in item.total.");
  const column = shownColumn(item.sheet, members[0]!);
  return { column, cell: await item.cell(column.id) };
}

export function parameterVariable(context: Context, [name, ...members]: string[]): Variable {
  const parameter = context.parameters.get(name ?? "");
  if (!parameter) {
    const known = [...context.parameters.keys()].join(", ") || "none";
    throw unknownField(`There is no parameter ${quote(name ?? "")}. The report has: ${known}.`);
  }
  const member = members.join(".");
  if (parameter.type !== "period") {
    if (member) throw unknownField(`The parameter ${quote(name)} has no ${quote(member)}.`);
    return ofType(parameter.type, parameter.value);
  }
  if (!member) return { period: parameter.value };
  if (member === "start" || member === "end") return ofType("date", parameter.value[member]);
  throw unknownField(`A period has a start and an end, and no ${quote(member)}.`);
}

export async function fieldVariable(context: Context, names: string[]): Promise<Variable> {
  const [first = "", ...members] = names;
  if (first === "param") return parameterVariable(context, members);
  if (names.join() === "today") return ofType("date", context.today);
  const item = itemCalled(context, first);
  if (item) return itemVariable(item, members);
  if (Object.hasOwn(sampleFields, first)) {
    throw unknownField(
      `Write {${first}} with no $, in a section's header, footer or page numbers.`,
    );
  }
  throw unknownField(
    first === "item"
      ? "There is a current row only inside a repeat."
      : `${quote(first)} is no field. Write item.COLUMN, param.NAME, today, or = and a formula.`,
  );
}
