<!-- @component The active cell as it was typed. It is the same draft as in the cell's own editor. -->
<script lang="ts">
  import Check from "@lucide/svelte/icons/check";
  import X from "@lucide/svelte/icons/x";
  import { FormulaDraft } from "../formulas/formula-draft.svelte.ts";
  import FormulaField from "../formulas/FormulaField.svelte";
  import Button from "../ui/Button.svelte";
  import type { CellSheet } from "./cell-sheet.svelte.ts";
  import { takeEntryKey } from "./keys.ts";

  let { cells }: { cells: CellSheet } = $props();
  let field = $state<{ focus: () => void }>();

  const draft = $derived(cells.entry?.draft ?? new FormulaDraft(cells.activeText, true));
  const keepFocus = (event: MouseEvent) => event.preventDefault();

  function onfocusout({ relatedTarget }: FocusEvent) {
    const { entry } = cells;
    const isInCell = (relatedTarget as Element | null)?.closest("[data-editor]");
    if (entry?.place === "bar" && !entry.isChanged && !isInCell) cells.entry = undefined;
  }
</script>

<div class="field" {onfocusout}>
  <FormulaField
    bind:this={field}
    {draft}
    vocabulary={cells.vocabulary}
    floatsFault
    aria-label="Formula bar"
    readonly={!cells.options.canEdit || (!cells.entry && cells.activeText === undefined)}
    onfocusin={() => cells.begin("bar")}
    onbeforeinput={() => cells.begin("bar")}
    onkey={(event: KeyboardEvent) => takeEntryKey(cells, event)}
  />
</div>
{#if cells.entry?.isChanged}
  <Button
    variant="quiet"
    icon={X}
    label="Cancel the change"
    onmousedown={keepFocus}
    onclick={() => cells.cancel()}
  />
  <Button
    variant="quiet"
    icon={Check}
    label="Save the cell"
    onmousedown={keepFocus}
    onclick={() => cells.commit() || field?.focus()}
  />
{/if}

<style>
  .field {
    flex: 1;
    min-width: 0;
  }
</style>
