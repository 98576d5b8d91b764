import { nameIn, scopedKey } from "../formulas/book.ts";
import type { ExchangedFormula, ExchangedName, ExternalBook } from "../formulas/exchange.ts";
import { newNameId } from "../formulas/name-changes.ts";
import type { NameState } from "../formulas/stored.ts";
import { idsOf } from "../sheets/definitions.ts";
import type { NamesOperation, Operation } from "../workbooks/operations.ts";
import { sheetByNumber, type WorkbookState } from "../workbooks/state.ts";
import { onWorksheet, type FileBinder } from "./file-formulas.ts";
import type { FileGrid } from "./file-grid.ts";

/** The names of one spreadsheet file, in place of those that its last version brought. */
export class FileNames {
  /** Formulas can be bound only once it is known which names there are. */
  readonly unbound: NamesOperation;
  private readonly formulas = new Map<NameState, ExchangedFormula>();

  constructor(
    workbook: WorkbookState,
    files: readonly FileGrid[],
    names: readonly ExchangedName[],
  ) {
    const sheets = files.map(({ sheet }) => sheet.number);
    const isOwn = ({ importedWith = [] }: NameState) =>
      importedWith.some((number) => sheets.includes(number));
    const isOfAnotherFile = ({ name, scope }: ExchangedName) => {
      const holder = scope === undefined && nameIn(workbook, name, null);
      return (
        holder &&
        !isOwn(holder) &&
        holder.importedWith?.some((number) => sheetByNumber(workbook, number))
      );
    };
    // Overwriting another file's name would change that file's results, so these stay on their sheets.
    const everywhere = names.some(isOfAnotherFile) ? sheets : [null];

    const brought = new Map<string, NameState>();
    // A sheet's own names come last, and so hide the others.
    for (const each of names.toSorted(
      (a, b) => Number(Boolean(a.scope)) - Number(Boolean(b.scope)),
    )) {
      const { name, scope: worksheet, comment, isHidden } = each;
      const own = worksheet && onWorksheet(files, worksheet).slice(0, 1);
      for (const scope of own ? own.map(({ sheet }) => sheet.number) : everywhere) {
        const id = nameIn(workbook, name, scope)?.id ?? newNameId();
        const state = {
          id,
          name,
          scope,
          comment,
          isHidden,
          formula: { tree: "" },
          importedWith: sheets,
        };
        brought.set(scopedKey(name, scope), state);
        this.formulas.set(state, each.formula);
      }
    }
    const put = [...brought.values()];
    const kept = idsOf(put);
    const remove = workbook.names
      .filter((name) => isOwn(name) && !kept.has(name.id))
      .map(({ id }) => id);
    this.unbound = { kind: "names", put, remove };
  }

  bound(binder: FileBinder): NamesOperation {
    const put = this.unbound.put.map((name) => {
      const own = /^Print_(?:Area|Titles)$/.test(name.name) ? binder.lenient : binder;
      const home = { kind: "name", sheet: name.scope } as const;
      return { ...name, formula: own.stored(this.formulas.get(name)!, home) };
    });
    return { ...this.unbound, put };
  }
}

export function knowing(workbook: WorkbookState, externals: readonly ExternalBook[]): Operation[] {
  if (externals.length === 0) return [];
  const byFile = new Map([...workbook.externals, ...externals].map((book) => [book.file, book]));
  return [{ kind: "externals", externals: [...byFile.values()] }];
}
