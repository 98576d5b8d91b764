<!-- @component Asks before rows are deleted, and again if linked rows or an unseen edit would go. -->
<script lang="ts">
  import type { Row } from "#shared/api/rows.ts";
  import { Problem } from "#shared/problem.ts";
  import { newWriteKey } from "#client/client.ts";
  import { rowTitle } from "../../detail/row-title.ts";
  import { Attempt } from "../../ui/attempt.svelte.ts";
  import Button from "../../ui/Button.svelte";
  import Dialog from "../../ui/Dialog.svelte";
  import { cellFormatter } from "#shared/values/format-cell.ts";
  import { countOf } from "../../values/format-quantity.ts";
  import type { EditContext } from "../edit-context.ts";
  import { deleting, summarise } from "../saving/changes.ts";
  import Actions from "./Actions.svelte";

  interface Props {
    context: EditContext;
    rows: readonly Row[];
    /** The Delete key opened it, and may have been meant for the cell. */
    isByKey?: boolean;
    ondeleted?: () => void;
    onclose: () => void;
  }

  const MOST_LISTED = 3;

  let { context, rows, isByKey = false, ondeleted, onclose }: Props = $props();
  const { grid, writer, held } = $derived(context);
  const attempt = new Attempt();
  const key = newWriteKey();
  let children = $state.raw<{ sheet: string; count: number }[]>();
  /** A row that someone else has changed since the user saw it. */
  let changed = $state.raw<Row>();

  const glimpse = (row: Row) =>
    grid.columns
      .slice(0, MOST_LISTED)
      .map((column) => cellFormatter(column)(row[column.id]))
      .filter(Boolean)
      .join(" · ") || `Row ${row._id}`;

  const linked = $derived(
    children
      ?.map(({ sheet, count }) => {
        const name = grid.workbook.sheets.find(({ id }) => id === sheet)?.name ?? sheet;
        return `${countOf(count, "row")} of “${name}”`;
      })
      .join(" and "),
  );

  async function remove() {
    try {
      const cascade = children !== undefined;
      const wanted = rows.map(deleting).map((one) => (changed ? { ...one, rev: undefined } : one));
      const { changes } = await writer.write(wanted, { key, cascade });
      for (const { _id } of rows) held.discard(held.unsavedIn(_id));
      grid.announce(summarise(changes));
      (ondeleted ?? onclose)();
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      if (error.code === "row-has-children" && !children) {
        children = error.extra.children as typeof children;
      } else if (error.code === "edit-conflict" && error.extra.row) {
        changed = error.extra.row as Row;
        void grid.written();
      } else throw error;
    }
  }
</script>

<Dialog title="Delete {rows.length === 1 ? 'this row' : countOf(rows.length, 'row')}?" {onclose}>
  <div class="words">
    <ul>
      {#each rows.slice(0, MOST_LISTED) as row (row._id)}<li>{glimpse(row)}</li>{/each}
      {#if rows.length > MOST_LISTED}<li>
          and {(rows.length - MOST_LISTED).toLocaleString()} more
        </li>{/if}
    </ul>
    {#if changed}
      <p role="alert" class="warning">
        Someone else has just changed “{rowTitle(grid.sheet, changed)}”{rows.length > 1
          ? ", and perhaps others"
          : ""}. Cancel to look first.
      </p>
    {/if}
    {#if linked}
      <p role="alert" class="warning">
        This also deletes what is linked: {linked}, and any rows linked to those.
      </p>
    {/if}
    <p class="note">
      Undo brings {rows.length === 1 && !linked ? "it" : "them"} back.
      {#if isByKey && rows.length === 1}To empty only a cell, use Backspace.{/if}
    </p>
    {#if attempt.failure}<p role="alert" class="failure">{attempt.failure}</p>{/if}
  </div>
  <!-- Drawn again for a warning, so that a second Enter or click cannot agree to it unread. -->
  {#key `${linked} ${changed?._id}`}
    <Actions>
      <Button
        onclick={onclose}
        {@attach (button: HTMLElement) => (linked || changed ? button.focus() : undefined)}
      >
        Cancel
      </Button>
      <Button
        variant="danger"
        aria-disabled={attempt.isBusy}
        onclick={({ detail }) => detail < 2 && attempt.run(remove)}
      >
        {linked ? "Delete with linked rows" : changed ? "Delete anyway" : "Delete"}
      </Button>
    </Actions>
  {/key}
</Dialog>

<style>
  .words {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-3);
  }

  ul {
    padding: 0;
    list-style: none;
  }

  li {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .warning {
    padding: var(--space-2) var(--space-3);
    border-radius: var(--radius);
    background: var(--color-warning-soft);
  }

  .note {
    color: var(--color-muted);
  }

  .failure {
    color: var(--color-danger);
  }
</style>
