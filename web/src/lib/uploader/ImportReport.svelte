<!-- @component What an import decided about one sheet, and what it could not place. -->
<script lang="ts">
  import type { TableReport } from "#shared/api/uploads.ts";
  import { countOf } from "../values/format-quantity.ts";

  let { report }: { report: TableReport } = $props();

  const sections = $derived([
    {
      title: "Warnings",
      headings: ["Column", "Warning"],
      rows: report.warnings.map(({ column, detail }) => [column ?? "Whole file", detail]),
    },
    {
      title: "Flagged cells",
      headings: ["Column", "Cells", "Examples"],
      rows: report.flagged.map(({ column, count, examples }) => [
        column,
        countOf(count, "cell"),
        examples.map(({ row, text }) => `Row ${row.toLocaleString()}: ${text}`).join("\n"),
      ]),
    },
    {
      title: "Lines left out",
      headings: ["Line", "Text", "Reason"],
      rows: report.skippedLines.map(({ line, text, reason }) => [String(line), text, reason]),
    },
    {
      title: "Decisions",
      headings: ["About", "Decision", "Reason"],
      rows: report.decisions.map(({ topic, column, value, reason }) => [
        column ? `${column}: ${topic}` : topic,
        value,
        reason,
      ]),
    },
  ]);
</script>

{#each sections.filter(({ rows }) => rows.length > 0) as { title, headings, rows } (title)}
  <table>
    <caption>{title}</caption>
    <thead>
      <tr>
        {#each headings as heading (heading)}<th scope="col">{heading}</th>{/each}
      </tr>
    </thead>
    <tbody>
      {#each rows as cells, rowIndex (rowIndex)}
        <tr>
          {#each cells as cell, index (index)}<td>{cell}</td>{/each}
        </tr>
      {/each}
    </tbody>
  </table>
{/each}

<style>
  table {
    width: 100%;
    margin-top: var(--space-4);
    border-collapse: collapse;
    table-layout: fixed;
    font-size: var(--text-dense);
  }

  caption {
    font-size: var(--text-body);
    font-weight: 600;
    text-align: left;
  }

  th,
  td {
    padding: var(--space-1) var(--space-3) var(--space-1) 0;
    border-bottom: var(--border);
    text-align: left;
    vertical-align: top;
    white-space: pre-line;
  }

  th {
    color: var(--color-muted);
    font-weight: 400;

    &:not(:last-child) {
      width: 25%;
    }
  }
</style>
