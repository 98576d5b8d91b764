<script lang="ts">
  import { tick } from "svelte";
  import Lazy from "../../ui/Lazy.svelte";
  import type { EditSession } from "../edit-session.ts";
  import ConflictDialog from "./ConflictDialog.svelte";
  import DeleteDialog from "./DeleteDialog.svelte";
  import type { Prompt } from "./prompts.svelte.ts";
  import RowForm from "./RowForm.svelte";
  import TroubleDialog from "./TroubleDialog.svelte";

  let { session }: { session: EditSession } = $props();
  const { context, cells } = $derived(session);
  const { grid, prompts } = $derived(context);

  async function close(prompt: Prompt) {
    prompts.close(prompt);
    await tick();
    // What opened the dialog may be gone: a menu, or the deleted row.
    if (prompts.open.length === 0 && !cells.open) grid.focus();
  }
</script>

<div>
  {#each prompts.open as prompt (prompt)}
    {#if prompt.kind === "row"}
      <RowForm
        {context}
        draft={prompt.draft}
        column={prompt.column}
        onclose={() => close(prompt)}
      />
    {:else if prompt.kind === "delete"}
      <DeleteDialog
        {context}
        rows={prompt.rows}
        isByKey={prompt.isByKey}
        onclose={() => close(prompt)}
      />
    {:else if prompt.kind === "conflict"}
      <ConflictDialog
        sheet={grid.sheet}
        row={prompt.row}
        clashes={prompt.clashes}
        ondecide={prompt.decide}
        onclose={() => close(prompt)}
      />
    {:else if prompt.kind === "column"}
      <Lazy load={() => import("../../columns/ColumnSettingsDialog.svelte")}>
        {#snippet children(ColumnSettingsDialog)}
          <ColumnSettingsDialog
            api={grid.api}
            workbook={grid.workbook}
            sheet={grid.sheet}
            startsAtFormula={prompt.startsAtFormula}
            column={prompt.column}
            position={prompt.position}
            onwrite={() => grid.written()}
            onclose={() => close(prompt)}
          />
        {/snippet}
      </Lazy>
    {:else}
      <TroubleDialog
        title={prompt.title}
        text={prompt.text}
        onretry={prompt.retry}
        onclose={() => close(prompt)}
      />
    {/if}
  {/each}
</div>

<style>
  /* The dialogs are in the grid's bar, and must not look like it. */
  div {
    display: contents;
    text-align: start;
    white-space: normal;
  }
</style>
