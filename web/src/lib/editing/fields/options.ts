import type { Column } from "#shared/api/sheets.ts";
import type { Cell } from "#shared/values/cell.ts";
import { foldText } from "#shared/values/text.ts";
import { cellFormatter } from "#shared/values/format-cell.ts";

export interface Option {
  cell: Cell;
  label: string;
  /** Shown beside the label: a linked row's key. */
  note?: string;
}

export interface FoundOptions {
  options: Option[];
  hasMore: boolean;
}

/** What a dropdown offers. */
export interface OptionSource {
  search(text: string, signal?: AbortSignal): Promise<FoundOptions>;
  /** The option that stands for a cell, where there is one. */
  find(cell: Cell, signal?: AbortSignal): Promise<Option | undefined>;
}

export const MOST_OPTIONS = 50;

/** 0 where the text is the option's whole label or key, then 1 for a start, 2 for a part, or 3. */
export function closeness({ label, note = "" }: Option, text: string): number {
  const wanted = foldText(text.trim());
  const names = [label, note].map(foldText);
  if (names.includes(wanted)) return 0;
  if (names.some((name) => name.startsWith(wanted))) return 1;
  return names.some((name) => name.includes(wanted)) ? 2 : 3;
}

export const closestFirst = (options: readonly Option[], text: string): Option[] =>
  text.trim() === ""
    ? [...options]
    : options.toSorted((a, b) => closeness(a, text) - closeness(b, text));

export function choiceOptions(column: Column): OptionSource {
  const show = cellFormatter(column);
  const all = (column.choices ?? []).map((cell) => ({ cell, label: show(cell) }));
  return {
    search(text) {
      const found = closestFirst(all, text).filter((option) => closeness(option, text) < 3);
      const hasMore = found.length > MOST_OPTIONS;
      return Promise.resolve({ options: found.slice(0, MOST_OPTIONS), hasMore });
    },
    find: (cell) => Promise.resolve(all.find((option) => option.cell === cell)),
  };
}
