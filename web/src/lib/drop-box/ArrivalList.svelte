<!-- @component The files in a drop box, for an editor to look at and accept or reject. -->
<script lang="ts">
  import Download from "@lucide/svelte/icons/download";
  import { SvelteSet } from "svelte/reactivity";
  import type { Arrival } from "#shared/api/drop-box.ts";
  import type { UploadStatus } from "#shared/api/uploads.ts";
  import { openArrival, previewArrival } from "#client/drop-box.ts";
  import Entries from "../access/Entries.svelte";
  import { saveFromStorage } from "../files/download-file.ts";
  import ImportReview from "../refresh/ImportReview.svelte";
  import { failureOf, PendingImport } from "../refresh/pending-import.svelte.ts";
  import { api } from "../shell/account.svelte.ts";
  import { orToast } from "../shell/or-toast.ts";
  import { reloadData } from "../shell/reload-data.ts";
  import { toasts } from "../shell/toasts.svelte.ts";
  import Button from "../ui/Button.svelte";
  import Dialog from "../ui/Dialog.svelte";
  import FormDialog from "../ui/FormDialog.svelte";
  import { followImport } from "../uploader/follow-import.ts";
  import { defaultLabels } from "../uploader/labels.ts";
  import PendingChanges from "../uploader/PendingChanges.svelte";
  import { arrivals } from "./arrivals.svelte.ts";
  import { describeArrival } from "./describe-arrival.ts";

  let { workbook }: { workbook: string } = $props();
  let review = $state.raw<PendingImport>();
  let unconfirmed = $state.raw<Arrival>();
  const busy = new SvelteSet<string>();

  const reload = () => arrivals.load(workbook);
  const entries = $derived({
    value: undefined,
    failure: undefined,
    ...arrivals.of(workbook),
    isLoading: false,
    retry: () => void reload(),
  });

  $effect(() => void reload());

  async function ondone({ filename }: UploadStatus) {
    review = undefined;
    toasts.show({ text: `Accepted ${filename}.` });
    await Promise.all([reload(), reloadData()]);
  }

  async function show(status: UploadStatus) {
    if (status.state === "done") return ondone(status);
    if (status.state !== "waiting") toasts.show({ text: failureOf(status), isError: true });
    else if (status.report) review = new PendingImport(api, { onsettled: reload, ondone }, status);
    else toasts.show({ text: `${status.filename} holds no table. It would be kept as a file.` });
  }

  /** Follows a request that has the file read, to its end or to the next question. */
  async function follow({ id }: Arrival, request: (id: string) => Promise<void>) {
    if (busy.has(id)) return;
    busy.add(id);
    await orToast(async () => {
      await request(id);
      void reload();
      await show(await followImport(api, id, () => undefined));
    });
    await reload();
    busy.delete(id);
  }

  const preview = (arrival: Arrival) => follow(arrival, (id) => previewArrival(api, id));

  /** What has been read is shown first, even if another editor had it read after this list came. */
  const accept = (arrival: Arrival) =>
    follow(arrival, async (id) => {
      if (!(await api.upload(id)).report) await api.approveUpload(id);
    });

  const download = ({ id, filename }: Arrival) =>
    orToast(async () => saveFromStorage(await openArrival(api, id), filename));

  async function reject({ id }: Arrival) {
    await api.rejectUpload(id);
    await reload();
  }
</script>

<Entries
  label="Files in the drop box"
  {entries}
  empty="Nothing is waiting."
  describe={describeArrival}
>
  {#snippet controls(arrival: Arrival)}
    {const { id, filename, state, arrived } = $derived(arrival)}
    {const isBusy = $derived(busy.has(id) || state === "queued" || state === "importing")}
    {#if arrived}
      <Button
        variant="quiet"
        icon={Download}
        label="Download {filename}"
        onclick={() => download(arrival)}
      />
    {/if}
    {#if state === "waiting" || isBusy}
      <Button
        aria-label="Preview {filename}"
        aria-disabled={isBusy}
        onclick={() => preview(arrival)}
      >
        Preview
      </Button>
    {/if}
    <Button aria-label="Reject {filename}" onclick={() => (unconfirmed = arrival)}>Reject</Button>
    {#if state === "waiting" || isBusy}
      <Button
        variant="primary"
        aria-label="Accept {filename}"
        aria-disabled={isBusy}
        onclick={() => accept(arrival)}
      >
        Accept
      </Button>
    {/if}
  {/snippet}
</Entries>

{#if review}
  <Dialog title="Review the file" wide onclose={() => (review = undefined)}>
    {#if review.preview && !review.stage}
      <div class="changes">
        <PendingChanges {api} status={review.preview} labels={defaultLabels} />
      </div>
    {/if}
    <ImportReview pending={review} columns={[]} onclose={() => (review = undefined)} />
  </Dialog>
{/if}

{#if unconfirmed}
  {const arrival = $derived(unconfirmed)}
  <FormDialog
    title="Reject file"
    action="Reject"
    destructive
    onsubmit={() => reject(arrival)}
    onclose={() => (unconfirmed = undefined)}
  >
    <p>Reject <strong>{arrival.filename}</strong>? It is deleted, and its sender is not told.</p>
  </FormDialog>
{/if}

<style>
  .changes:has(:global(p)) {
    margin-bottom: var(--space-3);
    font-weight: 600;
  }
</style>
