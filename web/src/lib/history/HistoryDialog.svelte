<!-- @component A workbook's changes. One can be undone, or everything brought back to one. -->
<script lang="ts">
  import { untrack } from "svelte";
  import type { HistoryEntry } from "#shared/api/history.ts";
  import type { Workbook } from "#shared/api/workbooks.ts";
  import type { ApiClient } from "#client/client.ts";
  import { listHistory, restoreVersion, undoVersion } from "#client/history.ts";
  import { Attempt } from "../ui/attempt.svelte.ts";
  import Button from "../ui/Button.svelte";
  import Dialog from "../ui/Dialog.svelte";
  import FormDialog from "../ui/FormDialog.svelte";
  import { formatTime } from "../values/format-time.ts";
  import { HistoryPages } from "./history-pages.svelte.ts";
  import HistoryList from "./HistoryList.svelte";

  interface Props {
    api: ApiClient;
    workbook: Workbook;
    onwrite: () => void;
    onclose: () => void;
  }

  let { api, workbook, onwrite, onclose }: Props = $props();
  const pages = new HistoryPages((before) => listHistory(api, workbook.id, before));
  const undoing = new Attempt();
  let restoring = $state.raw<HistoryEntry>();
  let news = $state("");

  const canEdit = $derived(workbook.role !== "viewer");
  const entries = $derived(pages.read?.entries ?? []);
  const undone = $derived.by(() => {
    // An undo that was itself undone counts for nothing.
    const versions: number[] = [];
    for (const { version, undoes } of entries) {
      if (undoes !== undefined && !versions.includes(version)) versions.push(undoes);
    }
    return versions;
  });

  $effect(() => untrack(() => void pages.load()));

  async function written(text: string) {
    news = text;
    onwrite();
    await pages.load();
  }

  async function undo({ version }: HistoryEntry) {
    news = "";
    await undoVersion(api, workbook.id, version);
    await written(`Version ${version} was undone.`);
  }

  async function restore({ version }: HistoryEntry) {
    await restoreVersion(api, workbook.id, version);
    undoing.failure = undefined;
    await written(`Version ${version} was restored.`);
  }
</script>

<Dialog title="History" wide {onclose}>
  <p class="about">
    {#if canEdit}
      Undo takes back one change and keeps the later ones. Restore brings back the whole workbook as
      it was.
    {:else}
      Who changed this workbook, and when.
    {/if}
  </p>
  <p role="status" class="news">{undoing.isBusy ? "Undoing…" : news}</p>
  {#if undoing.failure}<p role="alert" class="news">{undoing.failure}</p>{/if}
  <HistoryList label="Changes" {pages}>
    {#snippet change({ version, summary }: HistoryEntry)}
      <p class={{ undone: undone.includes(version) }}>{summary}</p>
    {/snippet}
    {#snippet actions(entry: HistoryEntry)}
      {#if undone.includes(entry.version)}
        <span class="tag">Undone</span>
      {:else if canEdit && entry.version > (pages.read?.oldestVersion ?? 0)}
        <Button
          variant="quiet"
          aria-label="Undo version {entry.version}"
          aria-disabled={undoing.isBusy}
          onclick={() => undoing.run(() => undo(entry))}
        >
          Undo
        </Button>
      {/if}
      {#if entry === entries[0]}
        <span class="tag">Current</span>
      {:else if canEdit}
        <Button
          variant="quiet"
          aria-label="Restore version {entry.version}"
          onclick={() => (restoring = entry)}
        >
          Restore
        </Button>
      {/if}
    {/snippet}
  </HistoryList>
</Dialog>

{#if restoring}
  <FormDialog
    title="Restore version {restoring.version}?"
    action="Restore"
    onsubmit={() => restoring && restore(restoring)}
    onclose={() => (restoring = undefined)}
  >
    <p>
      Every sheet goes back to how it was on {formatTime(restoring.time)}. The later changes stay in
      the history, so you can undo this.
    </p>
  </FormDialog>
{/if}

<style>
  .about {
    margin-bottom: var(--space-3);
    color: var(--color-muted);
  }

  .news:not(:empty) {
    margin-bottom: var(--space-3);
  }

  [role="alert"] {
    color: var(--color-danger);
  }

  .undone {
    color: var(--color-muted);
    text-decoration: line-through;
  }

  .tag {
    align-self: center;
    padding: 0 var(--space-3);
    color: var(--color-muted);
  }
</style>
