import type { Row } from "#shared/api/rows.ts";
import type { Column } from "#shared/api/sheets.ts";
import { gridLimits } from "#shared/grid-limits.ts";
import { Problem } from "#shared/problem.ts";
import { countOf } from "../../values/format-quantity.ts";
import { covers, idsIn, rangeOf, type Range } from "../cursor/ranges.ts";
import type { GridModel } from "../grid-model.svelte.ts";
import type { ClipboardText } from "./clipboard-text.ts";

type Writer = typeof import("./clipboard-text.ts");

interface Copied {
  text: ClipboardText;
  summary: string;
}

const TYPES = ["text/plain", "text/html"] as const;

/** Puts the selection on the clipboard. Several ranges make one block, with the gaps left empty. */
export class Copier {
  #writer?: Writer;

  constructor(private readonly grid: GridModel) {}

  /** The code is no part of the first load, but a `copy` event cannot wait for it. */
  async prepare(): Promise<Writer> {
    return (this.#writer ??= await import("./clipboard-text.ts"));
  }

  /** Resolves to whether the cells are on the clipboard. */
  async copy({ event, withHeadings = false }: { event?: ClipboardEvent; withHeadings?: boolean }) {
    const { grid } = this;
    if (this.#ranges().length === 0 && !grid.selection.isResolving) return false;
    event?.preventDefault();
    try {
      const atOnce = event?.clipboardData && this.#fromLoadedRows();
      if (atOnce) for (const type of TYPES) event.clipboardData.setData(type, atOnce.text[type]);
      grid.announce((atOnce ?? (await this.#copyLater(withHeadings))).summary);
      return true;
    } catch (error) {
      const refusal = "The browser refused the clipboard. Allow it for this site, and try again.";
      grid.announce(`Nothing was copied. ${error instanceof Problem ? error.detail : refusal}`);
      return false;
    }
  }

  #ranges(): readonly Range[] {
    const { selection, cursor } = this.grid;
    if (selection.ranges.length > 0 || !cursor.row) return selection.ranges;
    return [rangeOf([cursor.row._id], cursor.column.data && [cursor.column.id])];
  }

  #columnsOf(ranges: readonly Range[]): Column[] {
    const columns = this.grid.columns.content
      .filter(({ id }) => ranges.some((range) => range.columns?.has(id) ?? true))
      .flatMap(({ data }) => data ?? []);
    if (columns.length * idsIn(ranges).length <= gridLimits.copiedCells) return columns;
    const most = countOf(gridLimits.copiedCells, "cell");
    throw new Problem(400, "copy-too-large", `A copy takes ${most} at most. Export the rest.`);
  }

  #fromLoadedRows(): Copied | undefined {
    const ranges = this.#ranges();
    const rows = idsIn(ranges).map((id) => this.grid.row(id));
    const isLoaded = !this.grid.selection.isResolving && rows.every((row) => row !== undefined);
    return isLoaded && this.#writer ? this.#write(this.#writer, ranges, rows, false) : undefined;
  }

  /** The clipboard is claimed at once, while the key press still counts, and filled when the rows come. */
  async #copyLater(withHeadings: boolean): Promise<Copied> {
    this.grid.announce("Copying…");
    const copied = this.#fetch(withHeadings);
    const blobs = TYPES.map((type): [string, Promise<Blob>] => [
      type,
      copied.then(({ text }) => new Blob([text[type]], { type })),
    ]);
    const written = navigator.clipboard.write([new ClipboardItem(Object.fromEntries(blobs))]);
    const [result] = await Promise.all([copied, written, ...blobs.map(([, blob]) => blob)]);
    return result;
  }

  async #fetch(withHeadings: boolean): Promise<Copied> {
    await this.grid.selection.settled();
    const ranges = this.#ranges();
    // Refuses too large a copy before its rows are fetched.
    this.#columnsOf(ranges);
    const [writer, rows] = await Promise.all([
      this.prepare(),
      this.grid.rowsWithIds(idsIn(ranges)),
    ]);
    return this.#write(writer, ranges, rows, withHeadings);
  }

  #write(writer: Writer, ranges: readonly Range[], rows: Row[], withHeadings: boolean): Copied {
    const columns = this.#columnsOf(ranges);
    const cells = rows.map((row) =>
      columns.map(({ id }) =>
        ranges.some((range) => covers(range, row._id, id)) ? (row[id] ?? null) : null,
      ),
    );
    const count = rows.length * columns.length;
    return {
      text: writer.clipboardText(columns, cells, { withHeadings }),
      summary: `Copied ${countOf(count, "cell")}${rows.length > 1 ? ` in ${countOf(rows.length, "row")}` : ""}.`,
    };
  }
}
