<!-- @component The dialog for a task. They share most of their code, so they load together. -->
<script lang="ts">
  import type { ResolvedPathname } from "$app/types";
  import type { RefreshSettings } from "#shared/api/refresh.ts";
  import type { Sheet } from "#shared/api/sheets.ts";
  import type { TableReading } from "../import-report/choices.ts";
  import ReportDialog from "../import-report/ReportDialog.svelte";
  import { account, api } from "../shell/account.svelte.ts";
  import Dialog from "../ui/Dialog.svelte";
  import AutomaticDialog from "./AutomaticDialog.svelte";
  import ImportReview from "./ImportReview.svelte";
  import type { PendingImport } from "./pending-import.svelte.ts";
  import type { SheetSource } from "./sheet-source.svelte.ts";
  import type { SourceTask } from "./source-task.ts";
  import UpdateDialog from "./UpdateDialog.svelte";

  interface Props {
    task: SourceTask;
    pending: PendingImport;
    source: SheetSource;
    settings: RefreshSettings;
    reading?: TableReading;
    sheet: Sheet;
    pathWith: (filter: string) => ResolvedPathname;
    onclose: () => void;
  }

  let { task, pending, source, settings, reading, sheet, pathWith, onclose }: Props = $props();

  const columns = $derived(sheet.columns);
</script>

{#if task === "update"}
  <UpdateDialog {api} workbook={source.address.workbook} {sheet} {settings} {pending} {onclose} />
{:else if task === "automatic"}
  <AutomaticDialog {api} {source} {settings} isOwner={account.isOwner} {onclose} />
{:else if task === "approval"}
  <Dialog title="Review the update" wide={pending.preview !== undefined} {onclose}>
    <ImportReview {pending} {columns} {onclose} />
  </Dialog>
{:else if reading && settings.lastImport}
  <ReportDialog
    {reading}
    time={settings.lastImport.time}
    {columns}
    {pending}
    {pathWith}
    {onclose}
  />
{/if}
