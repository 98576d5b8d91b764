<!-- @component The number format of the selected cells. -->
<script lang="ts">
  import type { CellSheet } from "./cell-sheet.svelte.ts";
  import { formatCells } from "./range-commands.ts";

  const FORMATS: Record<string, string> = {
    "": "General",
    "#,##0": "Whole number",
    "#,##0.00": "Two decimals",
    "0%": "Percentage",
    "0.00%": "Percentage, two decimals",
    "yyyy-mm-dd": "Date",
    "yyyy-mm-dd hh:mm": "Date and time",
    "hh:mm": "Time",
  };

  let { cells }: { cells: CellSheet } = $props();

  const format = $derived(cells.store.at(cells.selection.active)?.format ?? "");
</script>

<select
  aria-label="Number format"
  bind:value={() => format, (chosen) => void formatCells(cells, chosen || null)}
>
  {#each Object.entries({ ...FORMATS, [format]: FORMATS[format] ?? format }) as [code, name] (code)}
    <option value={code}>{name}</option>
  {/each}
</select>

<style>
  select {
    width: clamp(6rem, 14vw, 9rem);
    text-overflow: ellipsis;
  }
</style>
