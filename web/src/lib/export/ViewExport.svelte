<!-- @component A view's buttons for a PDF at once, and for the dialog with the other choices. -->
<script lang="ts">
  import Download from "@lucide/svelte/icons/download";
  import FileText from "@lucide/svelte/icons/file-text";
  import type { Workbook } from "#shared/api/workbooks.ts";
  import { api } from "../shell/account.svelte.ts";
  import Button from "../ui/Button.svelte";
  import OnDemand from "../ui/OnDemand.svelte";
  import type { OnScreen } from "./on-screen.ts";

  let { workbook, title, shown }: { workbook: Workbook; title: string; shown: () => OnScreen } =
    $props();
  let dialog = $state<"pdf" | "export">();

  const onclose = () => (dialog = undefined);
</script>

<Button variant="quiet" icon={FileText} title="Download as PDF" onclick={() => (dialog = "pdf")}>
  PDF
</Button>
<Button variant="quiet" icon={Download} onclick={() => (dialog = "export")}>Export</Button>

{#if dialog}
  <OnDemand load={() => import("./ExportDialog.svelte")} onfail={onclose}>
    {#snippet children(ExportDialog)}
      <ExportDialog
        {api}
        {workbook}
        {title}
        shown={() => [shown()]}
        startsAtOnce={dialog === "pdf"}
        {onclose}
      />
    {/snippet}
  </OnDemand>
{/if}
