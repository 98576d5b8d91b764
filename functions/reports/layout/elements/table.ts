import { insetsOf } from "#shared/reports/insets.ts";
import { type Block, sum } from "../block.ts";
import type { Context } from "../context.ts";
import type { ElementKind } from "../kind.ts";
import { hairline, penOf } from "../paint.ts";
import { stack } from "../stack.ts";
import { claimsOf, comfortableWidth, divideColumns } from "../table/column-widths.ts";
import type { MeasuredTable } from "../table/frame.ts";
import { gridOf, type Table } from "../table/grid.ts";
import { measureColumns } from "../table/measure.ts";
import { partBlock } from "../table/paginate.ts";
import { setApart, tableSetting } from "../theme.ts";
import { reduced } from "../transforms.ts";

const { scale: SCALE, lineHeight, paddingX, paddingY } = tableSetting;
const usualPadding = { top: paddingY, right: paddingX, bottom: paddingY, left: paddingX };

/** Further columns start on a new page, unless all their rows fit under the ones before. */
const wholeOrLater = (part: Block): Block => ({
  ...part,
  place(space) {
    const piece = part.place(space);
    return piece?.rest && !space.fresh ? undefined : piece;
  },
});

export function measuredTable(element: Table, context: Context): MeasuredTable {
  const { columns, rows, headerRows } = gridOf(element, context);
  const padding = insetsOf(element.cellPadding, usualPadding);
  return {
    columns,
    rows,
    headerRows,
    measures: measureColumns({ columns, rows, headerRows }, padding.left + padding.right),
    padding,
    lines: element.lines ?? "rows",
    pen: penOf(element.pen, hairline),
    accent: element.pen?.color ?? context.report.accent,
  };
}

export const table: ElementKind<Table> = {
  style: (_, { style }) => ({ size: style.size * SCALE, lineHeight, align: "left" }),

  block(element, context) {
    const measured = measuredTable(element, context);
    const { columns, measures } = measured;
    if (columns.length === 0) return stack([]);

    // Shares of a width that is not known yet count as nothing.
    const claims = claimsOf(columns, measures, 0);
    const widths = () => ({
      least: sum(claims.map(({ least }) => least)),
      most: sum(claims.map(({ full }) => full)),
    });
    const spaceBefore = context.style.size * 2;

    return {
      ...setApart(context.style),
      widths,
      needs: () => comfortableWidth(claims),
      place(space) {
        const asked = claimsOf(columns, measures, space.width);
        const { scale, parts } = divideColumns(asked, space.width, element.keyColumns ?? 1);
        const [first, ...others] = parts.map((shown) =>
          partBlock({ table: measured, columns: shown, repeats: true, widths }),
        );
        if (others.length === 0) return reduced(first!, scale).place(space);
        const later = others.map((part) => ({ ...wholeOrLater(part), spaceBefore }));
        return stack([first!, ...later]).place(space);
      },
    };
  },
};
