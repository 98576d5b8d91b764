<!-- @component What an import would do to one sheet. -->
<script lang="ts">
  import type { Difference } from "#shared/api/refresh.ts";
  import type { Column } from "#shared/api/sheets.ts";
  import type { TableReport } from "#shared/api/uploads.ts";
  import type { Cell } from "#shared/values/cell.ts";
  import ImportReport from "../import-report/ImportReport.svelte";
  import { concernsOf } from "../import-report/report-wording.ts";
  import ReportTable from "../import-report/ReportTable.svelte";
  import { cellFormatter } from "#shared/values/format-cell.ts";
  import { countOf } from "../values/format-quantity.ts";
  import { typeLabels } from "../values/type-labels.ts";
  import { replacesEveryRow } from "./describe-difference.ts";
  import SampleRows from "./SampleRows.svelte";

  interface Props {
    report: TableReport;
    difference: Difference;
    /** The sheet's present columns. */
    columns: Column[];
  }

  const rowCounts = ["added", "changed", "removed", "unchanged"] as const;

  let { report, difference, columns }: Props = $props();

  const { rows, sample, keptEdits, conflicts, conflictCount } = $derived(difference);
  const concerns = $derived(concernsOf(report));

  function columnOf(id: string): Column {
    const column = [...sample.columns, ...columns].find((candidate) => candidate.id === id);
    return column ?? { id, name: id, type: "text" };
  }

  const typeOf = (id: string) => typeLabels[columnOf(id).type].toLowerCase();
  const show = (id: string, cell: Cell) => cellFormatter(columnOf(id))(cell) || "(empty)";

  const columnChanges = $derived.by(() => {
    const { removed, added, retyped, changed } = difference.columns;
    const altered = changed.filter(({ column }) => !added.includes(column));
    return [
      ...removed.map((id) => [columnOf(id).name, "Removed"]),
      ...added.map((id) => [columnOf(id).name, `Added, as ${typeOf(id)}`]),
      ...retyped.map((id) => [columnOf(id).name, `Type changed to ${typeOf(id)}`]),
      ...altered.map(({ column, cells }) => [
        columnOf(column).name,
        `${countOf(cells, "cell")} changed`,
      ]),
    ];
  });
</script>

<dl>
  {#each rowCounts as count (count)}
    <div class={[rows[count] > 0 && count]}>
      <dt>Rows {count}</dt>
      <dd>{rows[count].toLocaleString()}</dd>
    </div>
  {/each}
</dl>

{#if difference.isNewSheet}
  <p>This table becomes a new sheet.</p>
{:else if replacesEveryRow(difference)}
  <p>Without a key, the file's rows take the place of all rows, and of any edits to them.</p>
{:else if difference.mode === "append"}
  <p>The file's rows are added after the sheet's.</p>
{:else if difference.key !== null}
  <p>
    Rows are matched by {columnOf(difference.key).name}. Those that the file lacks are
    {difference.mode === "merge" ? "kept" : "removed"}.
  </p>
{/if}
{#if keptEdits > 0}<p>Keeps {countOf(keptEdits, "edit")} made in Cartable.</p>{/if}

{#if concerns.length > 0}
  <ul aria-label="Warnings">
    {#each concerns as concern, index (index)}<li>{concern}</li>{/each}
  </ul>
{/if}

<ReportTable title="Columns" headings={["Column", "Change"]} rows={columnChanges} />

<ReportTable
  title="Conflicts"
  note="The file also changes {countOf(conflictCount, 'cell')} edited in Cartable, and it wins."
  headings={["Row", "Column", "Edited to", "The file has"]}
  rows={conflicts.map(({ _id, column, edited, file }) => [
    String(_id),
    columnOf(column).name,
    show(column, edited),
    show(column, file),
  ])}
/>

{#if sample.rows.length > 0}<SampleRows {sample} />{/if}

<details>
  <summary>How the file was read</summary>
  <div class="report"><ImportReport report={{ ...report, warnings: [] }} /></div>
</details>

<style>
  dl {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(8rem, 1fr));
    gap: var(--space-2);

    div {
      padding: var(--space-2) var(--space-3);
      border-radius: var(--radius);
      background: var(--color-hover);
    }

    :is(.added, .changed) {
      background: var(--color-accent-soft);
    }

    .removed {
      background: var(--color-danger-soft);
    }
  }

  dt {
    color: var(--color-muted);
    font-size: var(--text-dense);
  }

  dd {
    font-size: var(--text-title);
    font-weight: 600;
  }

  ul {
    padding: var(--space-2) var(--space-3);
    border-radius: var(--radius);
    background: var(--color-warning-soft);
    font-size: var(--text-dense);
    list-style: none;
  }

  summary {
    padding-block: 2px;
    font-weight: 600;
    cursor: pointer;
  }

  .report {
    display: grid;
    gap: var(--space-4);
    margin-top: var(--space-3);
  }
</style>
