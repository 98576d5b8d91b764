import Pencil from "@lucide/svelte/icons/pencil";
import Plus from "@lucide/svelte/icons/plus";
import Settings2 from "@lucide/svelte/icons/settings-2";
import SquareFunction from "@lucide/svelte/icons/square-function";
import Trash2 from "@lucide/svelte/icons/trash-2";
import type { Row } from "#shared/api/rows.ts";
import type { Column } from "#shared/api/sheets.ts";
import type { GridCommand } from "../grid/editing-port.ts";
import type { EditContext } from "./edit-context.ts";

export const rowCommands = (context: EditContext, row: Row): GridCommand[] => [
  { label: "Edit row", icon: Pencil, run: () => context.openForm(row) },
  {
    label: "Delete row",
    icon: Trash2,
    destructive: true,
    run: () => context.prompts.show({ kind: "delete", rows: [row] }),
  },
];

export function columnCommands({ grid, prompts }: EditContext, column: Column): GridCommand[] {
  const position = grid.sheet.columns.findIndex(({ id }) => id === column.id) + 1;
  const formula: GridCommand = {
    label: "Edit formula",
    icon: SquareFunction,
    run: () => prompts.show({ kind: "column", column, startsAtFormula: true }),
  };
  return [
    ...(column.formula === undefined ? [] : [formula]),
    {
      label: "Column settings",
      icon: Settings2,
      run: () => prompts.show({ kind: "column", column }),
    },
    { label: "Add a column", icon: Plus, run: () => prompts.show({ kind: "column", position }) },
  ];
}
