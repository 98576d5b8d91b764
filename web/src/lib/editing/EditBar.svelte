<!-- @component The editing buttons in a grid's bottom bar, and what is not saved yet. -->
<script lang="ts">
  import Plus from "@lucide/svelte/icons/plus";
  import Redo2 from "@lucide/svelte/icons/redo-2";
  import Trash2 from "@lucide/svelte/icons/trash-2";
  import Undo2 from "@lucide/svelte/icons/undo-2";
  import Button from "../ui/Button.svelte";
  import { countOf } from "../values/format-quantity.ts";
  import type { EditSession } from "./edit-session.ts";

  let { session }: { session: EditSession } = $props();
  const { context, line, cells, selection } = $derived(session);
  const { grid, held, prompts } = $derived(context);
  const ledger = $derived(context.writer.ledger);
  const unsaved = $derived(held.all);
  const wasJustAdded = $derived(
    line.addedId !== undefined && ledger.undo.at(-1)?.changes[0]?.id === line.addedId,
  );

  /** For a button that its own action takes away. */
  const thenGrid = (action: () => void) => () => {
    action();
    grid.focus();
  };
</script>

<div role="group" aria-label="Editing" aria-busy={ledger.waiting > 0}>
  {#if unsaved[0]}
    <button
      class="unsaved"
      onclick={() => context.showRow(unsaved[0]!.change.id!, unsaved[0]!.column)}
    >
      {countOf(unsaved.length, "cell")} not saved
    </button>
    {#if unsaved.some(({ state }) => state === "failed")}
      <Button onclick={thenGrid(() => held.retry())}>Try again</Button>
    {/if}
    <Button variant="quiet" onclick={thenGrid(() => held.discard(unsaved))}>Discard</Button>
  {:else if wasJustAdded}
    <Button
      variant="quiet"
      onclick={() => {
        void context.showRow(line.addedId!);
        line.addedId = undefined;
      }}
    >
      Show new row
    </Button>
  {/if}

  {#if grid.sheet.columns.length === 0}
    <Button icon={Plus} onclick={() => prompts.show({ kind: "column" })}>Add a column</Button>
  {:else}
    <Button
      variant="quiet"
      icon={Plus}
      label="Add a row"
      onclick={() => cells.addRow({ inForm: true })}
    />
  {/if}
  <Button
    variant="quiet"
    icon={Trash2}
    label="Delete the selected rows"
    aria-disabled={grid.selectedCount === 0}
    onclick={() => selection.deleteRows()}
  />
  <Button
    variant="quiet"
    icon={Undo2}
    label="Undo"
    aria-keyshortcuts="Control+Z"
    aria-disabled={ledger.undo.length === 0}
    onclick={() => selection.takeBack("undo")}
  />
  <Button
    variant="quiet"
    icon={Redo2}
    label="Redo"
    aria-keyshortcuts="Control+Y"
    aria-disabled={ledger.redo.length === 0}
    onclick={() => selection.takeBack("redo")}
  />
  {#if ledger.waiting > 0}<span class="saving">Saving…</span>{/if}
</div>

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 2px;
    font-size: var(--text-dense);
  }

  .unsaved {
    height: var(--control-height);
    padding: 0 var(--space-2);
    border: 0;
    border-radius: var(--radius);
    background: var(--color-danger-soft);
    color: var(--color-danger);
    font: inherit;
    font-weight: 500;
    cursor: pointer;
  }

  /* Held back briefly, so that a quick save never flickers. */
  .saving {
    overflow: hidden;
    color: var(--color-muted);
    animation: appear 0.4s step-end;
  }

  @keyframes appear {
    from {
      width: 0;
    }
  }
</style>
