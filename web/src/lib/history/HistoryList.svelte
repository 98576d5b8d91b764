<!-- @component Entries of a history, newest first, with a way to older ones. -->
<script lang="ts" generics="Entry extends HistoryEntry">
  import type { Snippet } from "svelte";
  import type { HistoryEntry } from "#shared/api/history.ts";
  import Button from "../ui/Button.svelte";
  import Failure from "../ui/Failure.svelte";
  import { formatTime } from "../values/format-time.ts";
  import type { HistoryPages } from "./history-pages.svelte.ts";

  interface Props {
    label: string;
    pages: HistoryPages<Entry>;
    change: Snippet<[Entry]>;
    actions?: Snippet<[Entry]>;
  }

  let { label, pages, change, actions }: Props = $props();
  const next = $derived(pages.read?.next ?? undefined);
</script>

<!-- It scrolls, so the keyboard must reach it. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<section aria-label={label} aria-busy={pages.isLoading} tabindex="0">
  <ol>
    {#each pages.read?.entries ?? [] as entry (entry.version)}
      <li>
        <div class="what">
          {@render change(entry)}
          <p class="when">
            Version {entry.version} · {entry.by} ·
            <time datetime={entry.time}>{formatTime(entry.time)}</time>
          </p>
        </div>
        {#if actions}<div class="actions">{@render actions(entry)}</div>{/if}
      </li>
    {/each}
  </ol>
  <div class="end">
    {#if pages.failure}
      <Failure text={pages.failure} onretry={pages.retry} />
    {:else if !pages.read}
      <p role="status">Loading the history…</p>
    {:else if next !== undefined}
      <Button aria-disabled={pages.isLoading} onclick={() => pages.load(next)}>Show older</Button>
    {:else if pages.read.entries.length === 0}
      <p>Nothing has changed as far back as the history reaches.</p>
    {/if}
  </div>
</section>

<style>
  section {
    max-height: min(32rem, 60dvh);
    overflow-y: auto;
    font-size: var(--text-dense);
  }

  ol {
    margin: 0;
    padding: 0;
    list-style: none;
  }

  li {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0 var(--space-3);
    padding: var(--space-2) 0;
    border-top: var(--border);
  }

  .what {
    flex: 1 1 16rem;
    min-width: 0;
  }

  .when {
    color: var(--color-muted);
    font-size: var(--text-small);
  }

  .actions {
    display: flex;
    margin: 0 var(--space-1) 0 auto;
  }

  .end {
    display: grid;
    justify-items: center;
    padding: var(--space-1);
    color: var(--color-muted);
  }
</style>
