<script lang="ts">
  import Redo2 from "@lucide/svelte/icons/redo-2";
  import Table2 from "@lucide/svelte/icons/table-2";
  import Tag from "@lucide/svelte/icons/tag";
  import Tags from "@lucide/svelte/icons/tags";
  import Undo2 from "@lucide/svelte/icons/undo-2";
  import ToolButton from "../explorer/ToolButton.svelte";
  import { sheetPath } from "../shell/paths.ts";
  import Button from "../ui/Button.svelte";
  import type { CellSheet } from "./cell-sheet.svelte.ts";
  import FormatPicker from "./FormatPicker.svelte";
  import { takeBack } from "./range-commands.ts";

  interface Props {
    cells: CellSheet;
    onnames: () => void;
    onname: () => void;
  }

  let { cells, onnames, onname }: Props = $props();

  const { workbook, sheet, canEdit } = $derived(cells.options);
  const steps = [
    { label: "Undo", icon: Undo2, from: "undoable" },
    { label: "Redo", icon: Redo2, from: "redoable" },
  ] as const;
</script>

<div>
  {#if canEdit}
    {#each steps as { label, icon, from } (from)}
      <Button
        variant="quiet"
        {icon}
        {label}
        aria-disabled={cells.writer[from].length === 0}
        onclick={() => takeBack(cells, from)}
      />
    {/each}
    <FormatPicker {cells} />
    <ToolButton name="Name the selection" icon={Tag} aria-haspopup="dialog" onclick={onname} />
  {:else}
    <ToolButton name="Names" icon={Tags} aria-haspopup="dialog" onclick={onnames} />
  {/if}
  {#if sheet.columns.length > 0}
    <Button variant="quiet" icon={Table2} href={sheetPath(workbook.id, sheet.id)}>Grid</Button>
  {/if}
</div>

<style>
  div {
    display: flex;
    align-items: center;
    gap: var(--space-1);
    margin-left: auto;
  }
</style>
