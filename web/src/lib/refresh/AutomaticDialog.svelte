<!-- @component How a sheet is updated with nobody watching: its feed, and what needs approval. -->
<script lang="ts">
  import RefreshCw from "@lucide/svelte/icons/refresh-cw";
  import { untrack } from "svelte";
  import type { RefreshSettings } from "#shared/api/refresh.ts";
  import type { ApiClient } from "#client/client.ts";
  import { reloadData } from "../shell/reload-data.ts";
  import { Attempt } from "../ui/attempt.svelte.ts";
  import Button from "../ui/Button.svelte";
  import Choice from "../ui/Choice.svelte";
  import Dialog from "../ui/Dialog.svelte";
  import DialogStep from "../ui/DialogStep.svelte";
  import { countOf } from "../values/format-quantity.ts";
  import FeedStatus from "./FeedStatus.svelte";
  import type { SheetSource } from "./sheet-source.svelte.ts";

  interface Props {
    api: ApiClient;
    source: SheetSource;
    settings: RefreshSettings;
    /** Only an owner may change the feed. */
    isOwner: boolean;
    onclose: () => void;
  }

  const SCHEDULES = new Map([
    [1, "Every minute"],
    [5, "Every 5 minutes"],
    [15, "Every 15 minutes"],
    [60, "Every hour"],
    [360, "Every 6 hours"],
    [1_440, "Every day"],
    [10_080, "Every week"],
  ]);
  const USUAL_MINUTES = 60;
  const POLL_MS = 1000;

  let { api, source, settings, isOwner, onclose }: Props = $props();

  const { address, feed } = $derived(source);
  const draft = $state(
    untrack(() => ({
      url: feed?.url ?? "",
      everyMinutes: feed?.everyMinutes ?? USUAL_MINUTES,
      allowRemovals: settings.allowRemovals,
    })),
  );

  const attempt = new Attempt();
  const polling = new Attempt();
  // The API takes any number of minutes.
  const minutes = [...new Set([...SCHEDULES.keys(), draft.everyMinutes])].sort((a, b) => a - b);

  const isNewFeed = $derived(
    draft.url !== "" && (draft.url !== feed?.url || draft.everyMinutes !== feed.everyMinutes),
  );
  const isUnsaved = $derived(isNewFeed || draft.allowRemovals !== settings.allowRemovals);

  const change = (action: () => Promise<void>) => attempt.run(() => action().then(reload));

  async function reload() {
    await source.loadFeed();
    if (!source.isCheckingFeed) await Promise.all([reloadData(), source.load()]);
  }

  async function save() {
    const { url, everyMinutes, allowRemovals } = draft;
    // First, because saving a feed checks it at once.
    if (allowRemovals !== settings.allowRemovals) {
      await api.updateRefreshSettings(address, { allowRemovals });
    }
    const startsCheck = isNewFeed;
    if (startsCheck) await api.saveFeed(address, { url, everyMinutes });
    await reload();
    // The dialog stays open to show how that check goes.
    if (!startsCheck) onclose();
  }

  async function stopFollowing() {
    await api.deleteFeed(address);
    draft.url = "";
  }

  // Runs again with each answer, until the check has ended.
  $effect(() => {
    if (!source.isCheckingFeed) return;
    const timer = setTimeout(() => void polling.run(reload), POLL_MS);
    return () => clearTimeout(timer);
  });
</script>

<Dialog title="Automatic updates" {onclose}>
  <DialogStep failure={attempt.failure ?? polling.failure} onsubmit={() => attempt.run(save)}>
    <p class="hint">
      A feed fetches a file on a schedule. Like a file in the inbox, it updates the sheet with the
      mode, the key and the decisions of the last update.
    </p>
    <label class="field">
      Feed address
      <input
        type="url"
        placeholder="https://example.org/data.csv"
        required={feed !== undefined}
        disabled={!isOwner}
        bind:value={draft.url}
      />
    </label>
    <label class="field">
      Schedule
      <select disabled={!isOwner} bind:value={draft.everyMinutes}>
        {#each minutes as count (count)}
          <option value={count}>
            {SCHEDULES.get(count) ?? `Every ${countOf(count, "minute")}`}
          </option>
        {/each}
      </select>
    </label>

    {#if feed}
      <FeedStatus {feed}>
        {#if isOwner}
          <div class="feed-actions">
            <Button icon={RefreshCw} onclick={() => change(() => api.checkFeed(address))}>
              Check now
            </Button>
            <Button onclick={() => change(stopFollowing)}>Stop following</Button>
          </div>
        {/if}
      </FeedStatus>
    {/if}

    <Choice
      name="Allow removals without approval"
      hint="Otherwise a file from the feed or the inbox waits for you if it would remove a column or most rows"
    >
      <input type="checkbox" bind:checked={draft.allowRemovals} />
    </Choice>

    {#snippet actions()}
      <Button onclick={onclose}>{feed && !isUnsaved ? "Done" : "Cancel"}</Button>
      <Button type="submit" variant="primary" aria-disabled={attempt.isBusy}>Save</Button>
    {/snippet}
  </DialogStep>
</Dialog>

<style>
  .feed-actions {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-2);
  }
</style>
