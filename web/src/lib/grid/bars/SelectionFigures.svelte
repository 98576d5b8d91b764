<!-- @component The sum and the average of the numbers in the selected cells. -->
<script lang="ts">
  import type { Column } from "#shared/api/sheets.ts";
  import { isNumeric } from "#shared/values/format-cell.ts";
  import { measureFormatter } from "#shared/values/measures.ts";
  import { useGrid } from "../grid-context.ts";

  const PLAIN: Column = { id: "", name: "", type: "number" };

  const grid = useGrid();
  const { selection, columns } = grid;

  const figures = $derived.by(() => {
    const rows = selection.ids.flatMap((id) => grid.row(id) ?? []);
    // A sum of only the loaded rows would mislead.
    if (rows.length < selection.ids.length) return undefined;

    const summed = columns.content.flatMap(({ id, data }) => {
      if (!data || !isNumeric(data)) return [];
      const cells = rows.filter(({ _id }) => selection.covers(_id, id)).map((row) => row[id]);
      const numbers = cells.filter((cell) => typeof cell === "number");
      return numbers.length > 0 ? { data, numbers } : [];
    });
    const numbers = summed.flatMap((one) => one.numbers);
    if (numbers.length < 2) return undefined;

    const sum = numbers.reduce((total, value) => total + value);
    const column = summed.length === 1 ? summed[0]!.data : PLAIN;
    return {
      sum: measureFormatter(column, "sum")(sum),
      mean: measureFormatter(column, "mean")(sum / numbers.length),
    };
  });
</script>

{#if figures}<span>Sum {figures.sum}</span> <span>Average {figures.mean}</span>{/if}

<style>
  span {
    margin-inline-start: var(--space-2);
    color: var(--color-muted);
  }
</style>
