import Lock from "@lucide/svelte/icons/lock";
import LockOpen from "@lucide/svelte/icons/lock-open";
import Pencil from "@lucide/svelte/icons/pencil";
import Plus from "@lucide/svelte/icons/plus";
import Settings2 from "@lucide/svelte/icons/settings-2";
import SquareFunction from "@lucide/svelte/icons/square-function";
import Trash2 from "@lucide/svelte/icons/trash-2";
import { changeColumn } from "#client/columns.ts";
import { explain } from "#client/problems.ts";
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

function privacyCommand({ grid, prompts, writer }: EditContext, column: Column): GridCommand {
  async function toggle() {
    try {
      await changeColumn(grid.api, writer.address, column.id, { private: !column.private });
      await grid.written();
    } catch (error) {
      prompts.show({ kind: "trouble", title: "The column is unchanged", text: explain(error) });
    }
  }
  return {
    label: column.private ? "Stop keeping private" : "Keep private",
    icon: column.private ? LockOpen : Lock,
    run: () => void toggle(),
  };
}

export function columnCommands(context: EditContext, column: Column): GridCommand[] {
  const { grid, prompts } = context;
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
    ...(grid.workbook.role === "owner" ? [privacyCommand(context, column)] : []),
    { label: "Add a column", icon: Plus, run: () => prompts.show({ kind: "column", position }) },
  ];
}
