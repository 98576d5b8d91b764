import { arrangeColumns } from "../../formulas/column-axis.ts";
import { withCells } from "../../formulas/grid-changes.ts";
import { withOwnSheets } from "../../workbooks/belonging.ts";
import {
  columnByNumber,
  geometryColumnNumbers,
  type LinkEnd,
  type SheetState,
  type WorkbookState,
} from "../../workbooks/state.ts";
import { concealmentOf, type Concealment } from "./concealment.ts";
import type { SecretCells } from "./secret-cells.ts";
import { withoutSecretLayout } from "./secret-views.ts";

/** A secret column goes as a deleted one does: those to its right close up. */
function publicSheet({ sheet, hasAny, columns: secret, loose }: SecretCells): SheetState {
  if (!hasAny) return sheet;
  const columns = sheet.columns.filter(({ number }) => !secret.has(number));
  const blanks = [...loose].flatMap(([column, rows]) =>
    [...rows].map((row) => ({ row, column, cell: null })),
  );
  const { cells, ...grid } = withCells(sheet.grid, blanks);
  const isPlaced = geometryColumnNumbers(sheet).every((number) => !secret.has(number));
  return {
    ...sheet,
    ...(!isPlaced && { geometry: null, bbox: null }),
    columns,
    grid: {
      ...grid,
      columns: arrangeColumns(
        grid.columns,
        columns.map(({ number }) => number),
      ),
      cells: Object.fromEntries(Object.entries(cells).filter(([key]) => !secret.has(Number(key)))),
    },
  };
}

function abridge(workbook: WorkbookState, concealment: Concealment): WorkbookState {
  const { secrets, coversExternals } = concealment;
  const sheets = concealment.sheets.filter(({ isWhole }) => !isWhole).map(publicSheet);
  const isShown = ({ sheet, column }: LinkEnd) =>
    sheets.some((each) => each.number === sheet && columnByNumber(each, column));
  const { frontPage } = workbook;
  return withOwnSheets({
    ...workbook,
    isAbridged: true,
    sheets,
    links: workbook.links.filter(({ from, to }) => isShown(from) && isShown(to)),
    names: workbook.names.filter(({ id }) => !secrets.name(id)),
    externals: coversExternals ? [] : workbook.externals,
    files: workbook.files.filter(({ name }) => !secrets.file(name)),
    views: workbook.views
      .filter(({ id }) => !secrets.view(id))
      .map((view) => withoutSecretLayout(view, secrets)),
    frontPage: frontPage !== null && secrets.view(frontPage) ? null : frontPage,
  });
}

const publicStates = new WeakMap<WorkbookState, WorkbookState>();

/** A workbook that keeps nothing from the public is given as it is, and so shares all its caches. */
export function publicState(workbook: WorkbookState): WorkbookState {
  const concealment = concealmentOf(workbook);
  if (!concealment) return workbook;
  const state = publicStates.get(workbook) ?? abridge(workbook, concealment);
  publicStates.set(workbook, state);
  return state;
}
