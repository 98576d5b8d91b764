<!-- @component The field of a comparison or the two of a range, with the column's bounds as a guide. -->
<script lang="ts">
  import { onDestroy } from "svelte";
  import type { Column } from "#shared/api/sheets.ts";
  import type { Cell, ColumnType } from "#shared/values/cell.ts";
  import { cellFormatter, isPercent } from "#shared/values/format-cell.ts";
  import { isTimeType, toScalar } from "#shared/values/scalars.ts";
  import { latest } from "../ui/latest.svelte.ts";
  import { fetchBounds, sourceKey, type FilterSource } from "./filter-source.ts";
  import { fromFieldText, toFieldText } from "./operand-text.ts";

  interface Props {
    source: FilterSource;
    column: Column;
    isRange: boolean;
    operands: Cell[];
    onchange: (operands: Cell[]) => void;
  }

  const PAUSE_MS = 400;
  const fieldTypes: Partial<Record<ColumnType, string>> = {
    integer: "number",
    number: "number",
    date: "date",
    datetime: "datetime-local",
  };

  let { source, column, isRange, operands, onchange }: Props = $props();
  const fields = $state<(HTMLInputElement | null)[]>([]);
  let timer: ReturnType<typeof setTimeout> | undefined;
  let typed: Cell[] | undefined;

  const labels = $derived(isRange ? ["From", "To"] : ["Value"]);
  const bounds = latest(
    () => (column.type === "text" ? undefined : sourceKey(source, column)),
    (signal) => fetchBounds(source, column, signal),
  );
  const [least = null, greatest = null] = $derived(bounds.value ?? []);
  const format = $derived(cellFormatter(column));
  const isBackwards = $derived.by(() => {
    const [from = null, to = null] = operands;
    if (!isRange || column.type === "text" || column.type === "geometry") return false;
    return toScalar(from, column.type) > toScalar(to, column.type);
  });

  // A field that already means its operand is left alone, or "1." could never become "1.5".
  $effect(() => {
    for (const [index, field] of fields.entries()) {
      const cell = operands[index] ?? null;
      if (field && fromFieldText(field.value, column) !== cell) {
        field.value = toFieldText(cell, column);
      }
    }
  });

  function report() {
    clearTimeout(timer);
    const cells = typed;
    typed = undefined;
    if (cells) onchange(cells);
  }

  function reportAfterPause() {
    typed = labels.map((_, index) => fromFieldText(fields[index]?.value ?? "", column));
    clearTimeout(timer);
    timer = setTimeout(report, PAUSE_MS);
  }

  onDestroy(() => clearTimeout(timer));
</script>

<div class={["fields", column.type]}>
  {#each labels as label, index (index)}
    <label>
      <span class={{ "visually-hidden": !isRange }}>{label}{isPercent(column) ? " (%)" : ""}</span>
      <input
        bind:this={fields[index]}
        type={fieldTypes[column.type] ?? "text"}
        step={isTimeType(column.type) ? 1 : "any"}
        placeholder={isRange ? toFieldText(index === 0 ? least : greatest, column) : undefined}
        oninput={reportAfterPause}
        onblur={report}
        onkeydown={({ key }) => ["Enter", "Escape"].includes(key) && report()}
      />
    </label>
  {/each}
</div>

{#if isBackwards}
  <p role="alert">The range ends before it starts.</p>
{:else if least !== null}
  <p>The values run from {format(least)} to {format(greatest)}.</p>
{/if}

<style>
  .fields {
    display: flex;
    gap: var(--space-2);
  }

  .datetime {
    flex-direction: column;
  }

  label {
    display: grid;
    flex: 1;
    gap: 2px;
    min-width: 0;
  }

  input {
    width: 100%;
    min-width: 0;

    &:user-invalid {
      border-color: var(--color-danger);
    }
  }

  p,
  span {
    color: var(--color-muted);
    font-size: var(--text-small);
  }

  [role="alert"] {
    color: var(--color-danger);
  }
</style>
