<script lang="ts">
  import { onMount } from "svelte";
  import { printAddress } from "#shared/formulas/addresses.ts";
  import FormulaField from "../formulas/FormulaField.svelte";
  import type { CellEntry } from "./cell-entry.svelte.ts";
  import type { CellSheet } from "./cell-sheet.svelte.ts";
  import { takeEntryKey } from "./keys.ts";

  let { cells, entry }: { cells: CellSheet; entry: CellEntry } = $props();
  let field = $state<{ focus: () => void }>();

  const { viewport } = $derived(cells);
  const room = $derived(viewport.left + viewport.width - viewport.leftOf(entry.at.column));

  onMount(() => {
    if (entry.place === "cell") field?.focus();
  });
</script>

<div data-editor style:width="min({entry.draft.text.length + 4}ch, {room}px)">
  <FormulaField
    bind:this={field}
    draft={entry.draft}
    vocabulary={cells.vocabulary}
    floatsFault
    aria-label="Cell {printAddress(entry.at)}"
    tabindex={-1}
    onkey={(event: KeyboardEvent) => takeEntryKey(cells, event)}
  />
</div>

<style>
  div {
    --radius: 0;
    --control-height: calc(var(--row-height) + 1px);
    position: absolute;
    top: -1px;
    left: -1px;
    z-index: 2;
    min-width: calc(100% + 2px);
    color: var(--color-text);
    font-weight: normal;

    :global(input) {
      outline-offset: -2px;
    }
  }
</style>
