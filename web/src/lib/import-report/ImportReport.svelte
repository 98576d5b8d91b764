<!-- @component What an import decided about one sheet, and what it could not place. -->
<script lang="ts">
  import type { ResolvedPathname } from "$app/types";
  import type { TableReport } from "#shared/api/uploads.ts";
  import { countOf } from "../values/format-quantity.ts";
  import ReportTable from "./ReportTable.svelte";

  interface Props {
    report: TableReport;
    /** Where the flagged cells under a header can be seen, if they can. */
    flaggedPath?: (header: string) => ResolvedPathname | undefined;
    onfollow?: () => void;
  }

  let { report, flaggedPath, onfollow }: Props = $props();

  function flaggedRow({ column, count, examples }: TableReport["flagged"][number]) {
    const text = countOf(count, "cell");
    const href = flaggedPath?.(column);
    const lines = examples.map((example) => `Row ${example.row.toLocaleString()}: ${example.text}`);
    return [column, href ? { text: `Show ${text}`, href } : text, lines.join("\n")];
  }
</script>

<ReportTable
  title="Warnings"
  headings={["Column", "Warning"]}
  rows={report.warnings.map(({ column, detail }) => [column ?? "Whole file", detail])}
/>
<ReportTable
  title="Flagged cells"
  headings={["Column", "Cells", "Examples"]}
  rows={report.flagged.map(flaggedRow)}
  {onfollow}
/>
<ReportTable
  title="Lines left out"
  headings={["Line", "Text", "Reason"]}
  rows={report.skippedLines.map(({ line, text, reason }) => [String(line), text, reason])}
/>
<ReportTable
  title="Decisions"
  headings={["About", "Decision", "Reason"]}
  rows={report.decisions.map(({ topic, column, value, reason }) => [
    column ? `${column}: ${topic}` : topic,
    value,
    reason,
  ])}
/>
