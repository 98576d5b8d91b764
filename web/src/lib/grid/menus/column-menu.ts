import ArrowDownWideNarrow from "@lucide/svelte/icons/arrow-down-wide-narrow";
import ArrowLeft from "@lucide/svelte/icons/arrow-left";
import ArrowRight from "@lucide/svelte/icons/arrow-right";
import ArrowUpNarrowWide from "@lucide/svelte/icons/arrow-up-narrow-wide";
import EyeOff from "@lucide/svelte/icons/eye-off";
import Funnel from "@lucide/svelte/icons/funnel";
import ListTree from "@lucide/svelte/icons/list-tree";
import MoveHorizontal from "@lucide/svelte/icons/move-horizontal";
import Sigma from "@lucide/svelte/icons/sigma";
import Snowflake from "@lucide/svelte/icons/snowflake";
import type { Column } from "#shared/api/sheets.ts";
import { gridLimits } from "#shared/grid-limits.ts";
import { measureNames, measuresFor } from "#shared/values/measures.ts";
import { isTimeType } from "#shared/values/scalars.ts";
import type { GridColumn } from "../columns/grid-columns.svelte.ts";
import type { GridModel } from "../grid-model.svelte.ts";
import type { Level } from "../lines/query.ts";
import { formatSort, type SortKey } from "../sorting.ts";
import type { MenuSections } from "./menu.ts";

type Section = MenuSections[number];

function sorting({ query }: GridModel, { id }: Column): Section {
  const others = query.sortKeys.filter(({ column }) => column !== id);
  const isSorted = others.length < query.sortKeys.length;
  const sortBy = (keys: SortKey[]) => () => query.reorder({ sort: formatSort(keys) });
  const [up, down] = [false, true].map((descending) => ({ column: id, descending }));
  const canAdd = others.length > 0 && !isSorted;
  return [
    { label: "Sort ascending", icon: ArrowUpNarrowWide, run: sortBy([up!]) },
    { label: "Sort descending", icon: ArrowDownWideNarrow, run: sortBy([down!]) },
    canAdd && { label: "Then ascending", run: sortBy([...others, up!]) },
    canAdd && { label: "Then descending", run: sortBy([...others, down!]) },
    isSorted && { label: "Remove from the sort", run: sortBy(others) },
  ];
}

function grouping({ query }: GridModel, column: Column): Section {
  const own = query.levels.filter((level) => level.column.id === column.id);
  const periods: Level["period"][] = isTimeType(column.type)
    ? ["year", "month", "day"]
    : [undefined];
  const offered = query.levels.length < gridLimits.groupLevels ? periods : [];
  return [
    ...offered
      .filter((period) => !own.some((level) => level.period === period))
      .map((period, index) => ({
        label: `Group by ${period ?? "this column"}`,
        icon: index === 0 ? ListTree : undefined,
        run: () => query.groupBy([...query.levels, { column, period }]),
      })),
    own.length > 0 && {
      label: "Ungroup",
      run: () => query.groupBy(query.levels.filter((level) => !own.includes(level))),
    },
  ];
}

function arranging({ columns, cursor }: GridModel, column: GridColumn): Section {
  const { frozen } = columns.layoutOf(column.id);
  const [left, right] = [columns.neighbour(column, -1), columns.neighbour(column, 1)];
  const hide = () => {
    cursor.place({ ...cursor.position, column: (right ?? left)!.id });
    columns.set([column.id], { hidden: true });
    cursor.focus();
  };
  const freeze = () => {
    columns.set([column.id], { frozen: !frozen });
    cursor.focus();
  };
  return [
    { label: frozen ? "Unfreeze" : "Freeze", icon: Snowflake, run: freeze },
    left && {
      label: "Move left",
      icon: ArrowLeft,
      keys: "Shift+←",
      run: () => columns.moveBy(column, -1),
    },
    right && {
      label: "Move right",
      icon: ArrowRight,
      keys: "Shift+→",
      run: () => columns.moveBy(column, 1),
    },
    { label: "Fit to content", icon: MoveHorizontal, run: () => columns.fit(column) },
    (left ?? right) && { label: "Hide", icon: EyeOff, run: hide },
  ];
}

export function columnMenu(grid: GridModel, column: GridColumn, anchor: HTMLElement): MenuSections {
  const { data } = column;
  if (!data) return [arranging(grid, column)];
  const { onfilter } = grid.props;
  const isSortable = data.type !== "geometry";
  return [
    isSortable ? sorting(grid, data) : [],
    [
      onfilter && { label: "Filter…", icon: Funnel, run: () => onfilter(data, anchor) },
      ...(isSortable ? grouping(grid, data) : []),
      {
        label: "Summary…",
        icon: Sigma,
        run: () => (grid.menu = { kind: "summary", column: data.id, anchor }),
      },
    ],
    arranging(grid, column),
    grid.editor?.columnCommands(data) ?? [],
  ];
}

export function summaryMenu({ summaries }: GridModel, column: Column): MenuSections {
  return [
    [undefined, ...measuresFor(column)].map((measure) => ({
      label: measure ? measureNames[measure] : "None",
      checked: summaries.measureOf(column.id) === measure,
      run: () => summaries.choose(column.id, measure),
    })),
  ];
}
