import type { Row } from "#shared/api/rows.ts";
import { newWriteKey } from "#client/client.ts";
import type { FieldDraft } from "./fields/field-draft.svelte.ts";
import { adding, editing } from "./saving/changes.ts";
import { describeFailure } from "./saving/refusals.ts";
import type { RowWriter, Written } from "./saving/row-writer.ts";

/** A whole row while it is being edited, or without `row` while it is being added. */
export class RowDraft {
  /** Why the last save failed, where no one field is at fault. */
  failure = $state<string>();
  isSaved = false;

  constructor(
    readonly fields: readonly FieldDraft[],
    readonly row?: Row,
    public key = newWriteKey(),
  ) {}

  get isChanged(): boolean {
    return this.fields.some((field) => field.isChanged);
  }

  get firstFaulty(): FieldDraft | undefined {
    return this.fields.find(({ fault }) => fault !== undefined);
  }

  /** Undefined where it was not saved. The fields or `failure` then say why. */
  async save(writer: RowWriter): Promise<Written | undefined> {
    const { fields, row } = this;
    this.failure = undefined;
    const cells = await Promise.all(fields.map((field) => field.check({ isNewRow: !row })));
    if (cells.includes(undefined)) return undefined;

    const written = fields.flatMap(({ column, isChanged }, index) => {
      const cell = cells[index] ?? null;
      return isChanged || (!row && cell !== null) ? [[column.id, cell] as const] : [];
    });
    if (row && written.length === 0) return { changes: [], shown: Promise.resolve() };
    const byColumn = Object.fromEntries(written);
    try {
      const change = row ? editing(row, byColumn) : adding(byColumn);
      const saved = await writer.write([change], { key: this.key });
      this.isSaved = true;
      return saved;
    } catch (error) {
      const { message, column, code } = describeFailure(error);
      const field = fields.find((candidate) => candidate.column.id === column);
      if (field) field.fault = message;
      else this.failure = message;
      if (code === "idempotency-key-reused") this.key = newWriteKey();
      return undefined;
    }
  }
}
