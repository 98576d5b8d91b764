<!-- @component What there is to say about the active cell, and the sum of a range. -->
<script lang="ts">
  import { printAddress } from "#shared/formulas/addresses.ts";
  import { plural } from "#shared/wording.ts";
  import { evaluate } from "#client/names.ts";
  import { afterPause } from "../formulas/after-pause.ts";
  import { valueText } from "../formulas/results.ts";
  import { latest } from "../ui/latest.svelte.ts";
  import type { CellSheet } from "./cell-sheet.svelte.ts";
  import { overlap, rangeText, referenceText, sizeOf } from "./rectangles.ts";
  import { noteOn } from "./shown.ts";

  let { cells }: { cells: CellSheet } = $props();

  const { store, selection, writer, options } = $derived(cells);
  const cell = $derived(store.at(selection.active));
  const note = $derived(cell && noteOn(cell));
  const summed = $derived(sizeOf(selection.range) > 1 && overlap(selection.range, store.used));

  const totals = latest(
    () => (summed ? [summed, store.version] : undefined),
    async (signal) => {
      const range = summed && referenceText(summed);
      await afterPause(signal);
      const [sum, count] = await Promise.all(
        ["SUM", "COUNT"].map(async (name) => {
          const asked = { formula: `=${name}(${range})`, sheet: options.sheet.id };
          return (await evaluate(options.api, options.workbook.id, asked, signal)).value;
        }),
      );
      if (typeof sum !== "number" || typeof count !== "number" || count === 0) return "";
      const average = valueText(Number((sum / count).toPrecision(8)));
      return `Sum ${valueText(sum)} · Average ${average} · ${plural(count, "number")}`;
    },
  );

  function describePlace(): string {
    const { table } = store;
    if (cell?.part === "header") return "The name of a column of the table";
    if (cell?.column) return `${cell.column.name}, in the table`;
    const hasTable = table && table.bottom >= table.top && table.right >= table.left;
    return cell && hasTable ? `Outside the table, which is ${rangeText(table)}` : "";
  }
</script>

<div>
  <p role="status" class={{ note }}>
    {#if note}{printAddress(selection.active)}: {note}{/if}
  </p>
  {#if !note}<p class="place">{describePlace()}</p>{/if}
  <p role="status" class="totals">
    {#if writer.waiting > 0}
      Saving{writer.waiting > 1 ? ` ${plural(writer.waiting, "cell")}` : ""}…
    {:else if !totals.isLoading}
      {totals.value}
    {/if}
  </p>
</div>

<style>
  div {
    display: flex;
    align-items: center;
    min-height: var(--row-height);
    padding: 2px var(--space-4);
    border-top: var(--border);
    color: var(--color-muted);
    font-size: var(--text-dense);
  }

  .note {
    color: var(--color-warning);
    overflow-wrap: anywhere;
  }

  .place {
    flex: 1;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .totals:not(:empty) {
    margin-left: auto;
    padding-left: var(--space-3);
  }
</style>
