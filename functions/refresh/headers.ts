import type { ImportedTable } from "../importers/importer.ts";
import {
  columnByNumber,
  type ColumnState,
  type Header,
  type SheetState,
} from "../workbooks/state.ts";

export function headersOf({ columns }: ImportedTable): Header[] {
  const seen = new Map<string, number>();
  return columns.map(({ name: text }) => {
    const occurrence = seen.get(text) ?? 0;
    seen.set(text, occurrence + 1);
    return { text, occurrence };
  });
}

export const sameHeader = (a: Header | undefined, b: Header): boolean =>
  a?.text === b.text && a.occurrence === b.occurrence;

/** What the last file called a column, which a rename in Cartable does not change. */
export const headerOf = (sheet: SheetState, { number }: ColumnState): Header | undefined =>
  sheet.origin?.columns[number]?.header;

/** The headers whose columns the owner has removed. A later file must not publish them again. */
export function droppedHeaders({ origin, columns }: SheetState): Header[] {
  const removedSince = Object.entries(origin?.columns ?? {})
    .filter(([number]) => !columnByNumber({ columns }, Number(number)))
    .map(([, { header }]) => header);
  return [...(origin?.dropped ?? []), ...removedSince];
}

const loosely = (text: string): string => text.normalize("NFC").trim().toLowerCase();

/** The sheet's column for each header: by the last file's header, else by name, else loosely. */
export function matchColumns(
  sheet: SheetState,
  headers: readonly Header[],
): (ColumnState | undefined)[] {
  const unmatched = new Set(sheet.columns);
  const matches = new Array<ColumnState | undefined>(headers.length).fill(undefined);
  const tests: ((column: ColumnState, header: Header) => boolean)[] = [
    (column, header) => sameHeader(headerOf(sheet, column), header),
    (column, { text }) => column.name === text,
    (column, { text }) => loosely(headerOf(sheet, column)?.text ?? column.name) === loosely(text),
  ];
  for (const isMatch of tests) {
    headers.forEach((header, index) => {
      const match = (matches[index] ??= [...unmatched].find((column) => isMatch(column, header)));
      if (match) unmatched.delete(match);
    });
  }
  return matches;
}
