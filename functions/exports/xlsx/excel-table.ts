import { printAddress } from "#shared/formulas/addresses.ts";
import type { FormulaWriter } from "./formula-writer.ts";
import type { Layout } from "./layout.ts";
import { attribute, openPart } from "./markup.ts";

const STYLE = '<tableStyleInfo name="TableStyleLight1" showRowStripes="1"/>';

export function tableXml(layout: Layout, id: number, formulas: FormulaWriter): string {
  const { name, area } = layout.excelTable!;
  const { headerRow, cells } = layout.grid;
  // Excel wants at least one row of data, even an empty one.
  const hasTotals = layout.excelTable!.hasTotals && layout.table.rowCount > 0;
  const bottom = Math.max(area.bottom, layout.firstRow);
  const totals = hasTotals ? cells.filter(({ row }) => row === bottom) : [];

  const columns = Array.from({ length: area.right - area.left + 1 }, (_, at) => {
    const column = layout.columns.find((laid) => laid.column === area.left + at)!;
    const { value, formula } = totals.find((cell) => cell.column === column.column) ?? {};
    const filled = formulas.inTable("calculatedColumnFormula", column.formulaAt?.(layout.firstRow));
    const total = formulas.inTable("totalsRowFormula", formula);
    const label = typeof value === "string" ? ` totalsRowLabel="${attribute(value)}"` : "";
    const start = `id="${at + 1}" name="${attribute(column.header)}"`;
    const kind = total ? ' totalsRowFunction="custom"' : label;
    return `<tableColumn ${start}${kind}>${filled}${total}</tableColumn>`;
  });

  const corner = (row: number, column: number) =>
    printAddress({ row: row - 1, column: column - 1 });
  const downTo = (row: number) => `ref="${corner(area.top, area.left)}:${corner(row, area.right)}"`;
  const attributes = [
    ` id="${id}" name="${attribute(name)}" displayName="${attribute(name)}" ${downTo(bottom)}`,
    headerRow === 0 ? ' headerRowCount="0"' : "",
    hasTotals ? ' totalsRowCount="1"' : "",
  ];
  return [
    openPart("table", attributes.join("")),
    headerRow === 0 ? "" : `<autoFilter ${downTo(bottom - Number(hasTotals))}/>`,
    `<tableColumns count="${columns.length}">${columns.join("")}</tableColumns>${STYLE}</table>`,
  ].join("");
}
