<!-- @component For a sheet's editors: the bars that tell of its imports, and the dialogs that start them. -->
<script lang="ts">
  import { onMount, untrack } from "svelte";
  import type { ResolvedPathname } from "$app/types";
  import type { ImportChoices } from "#shared/api/import-choices.ts";
  import type { Sheet } from "#shared/api/sheets.ts";
  import type { UploadStatus } from "#shared/api/uploads.ts";
  import type { Workbook } from "#shared/api/workbooks.ts";
  import { undoVersion } from "#client/history.ts";
  import { explain } from "#client/problems.ts";
  import { readingOf } from "../import-report/choices.ts";
  import ImportSummary from "../import-report/ImportSummary.svelte";
  import { api } from "../shell/account.svelte.ts";
  import { sheetPath } from "../shell/paths.ts";
  import { reloadData } from "../shell/reload-data.ts";
  import { toasts } from "../shell/toasts.svelte.ts";
  import { uploads } from "../shell/uploads.ts";
  import OnDemand from "../ui/OnDemand.svelte";
  import { checkWhileVisible, pauseAfter } from "./check-schedule.ts";
  import { PendingImport } from "./pending-import.svelte.ts";
  import { SheetSource } from "./sheet-source.svelte.ts";
  import type { SourceTask } from "./source-task.ts";
  import SourceNotices from "./SourceNotices.svelte";

  interface Props {
    workbook: Workbook;
    /** The panel serves one sheet for as long as it is mounted. */
    sheet: Sheet;
    /** The upload whose summary is on show. */
    importId?: string;
    pathWith: (filter: string) => ResolvedPathname;
    onsummary: (importId: string | undefined) => void;
  }

  let { workbook, sheet, importId, pathWith, onsummary }: Props = $props();
  let dialog = $state.raw<{ task: SourceTask; pending: PendingImport }>();
  let isMounted = true;
  let isUndoing = false;

  const address = untrack(() => ({ workbook: workbook.id, sheet: sheet.id }));
  const source = new SheetSource(api, address);

  const version = $derived(sheet.version);
  const { settings, lastImport } = $derived(source);
  const reading = $derived(
    lastImport && settings && readingOf(lastImport, sheet.id, settings.choices),
  );

  // An upload needs no notice while the uploader's list or its own dialog asks about it.
  const isAttended = ({ id }: UploadStatus) =>
    uploads.uploads.some((listed) => listed.id === id) ||
    (dialog?.task !== "approval" && id === dialog?.pending.preview?.id);
  const unattended = $derived(source.uploads.filter((upload) => !isAttended(upload)));

  const close = () => (dialog = undefined);
  const showFailure = (error: unknown) => toasts.show({ text: explain(error), isError: true });
  /** For what is only news: the sheet is whole without it, and it is asked for again. */
  const ignore = () => undefined;

  /** Each dialog starts from fresh settings. */
  export async function open(task: SourceTask): Promise<void> {
    try {
      await source.loadSettings();
      if (task === "automatic") await source.loadFeed();
      if (task !== "report" || reading) start(task);
      else toasts.show({ text: "There is no report: this sheet has no imported file on record." });
    } catch (error) {
      showFailure(error);
    }
  }

  function start(task: SourceTask, waiting?: UploadStatus): PendingImport {
    const isOnShow = () => isMounted && dialog?.pending === pending;
    const events = {
      async onsettled() {
        if (pending.failure && !isOnShow()) toasts.show({ text: pending.failure, isError: true });
        await source.loadNews().catch(ignore);
      },
      async ondone(upload: UploadStatus) {
        await reloadData();
        if (isOnShow()) close();
        announce(upload);
      },
    };
    const pending: PendingImport = new PendingImport(api, events, waiting);
    dialog = { task, pending };
    return pending;
  }

  function announce({ id, filename, sheets }: UploadStatus) {
    if (isMounted && sheets.includes(address.sheet)) {
      onsummary(id);
    } else {
      const href = sheetPath(address.workbook, sheets[0]!, `?import=${id}`);
      toasts.show({ text: `Imported ${filename}.`, link: { label: "Open", href } });
    }
  }

  async function undo({ filename, version: made }: UploadStatus) {
    if (made === null || isUndoing) return;
    isUndoing = true;
    try {
      await undoVersion(api, address.workbook, made);
      await reloadData();
      if (isMounted) onsummary(undefined);
      toasts.show({ text: `Undid the update from ${filename}.` });
    } catch (error) {
      showFailure(error);
    } finally {
      isUndoing = false;
    }
  }

  function dismiss({ id }: UploadStatus) {
    api
      .rejectUpload(id)
      .then(() => source.loadNews())
      .catch(showFailure);
  }

  $effect(() => {
    if (version) untrack(() => void source.load().catch(ignore));
  });

  onMount(() => {
    const stop = checkWhileVisible(
      () => source.loadNews(),
      () => pauseAfter(workbook.updated),
    );
    return () => {
      isMounted = false;
      stop();
    };
  });
</script>

<SourceNotices
  uploads={unattended}
  feed={source.feed}
  sheets={workbook.sheets}
  onreview={(upload: UploadStatus) => start("approval", upload)}
  ondismiss={dismiss}
  onfeed={() => open("automatic")}
/>

{#if reading && reading.upload.id === importId}
  {const upload = $derived(reading.upload)}
  <ImportSummary
    {reading}
    onreport={() => start("report")}
    oncorrect={(choices: ImportChoices) => start("approval").correct(upload, choices)}
    onundo={() => undo(upload)}
    ondismiss={() => onsummary(undefined)}
  />
{/if}

{#if dialog && settings}
  <OnDemand load={() => import("./SourceDialog.svelte")} onfail={close}>
    {#snippet children(SourceDialog)}
      <!-- Not an `if`: a closing dialog still reads its import, after `dialog` is cleared. -->
      {#each dialog ? [dialog] : [] as shown (shown)}
        <SourceDialog {...shown} {source} {settings} {reading} {sheet} {pathWith} onclose={close} />
      {/each}
    {/snippet}
  </OnDemand>
{/if}
