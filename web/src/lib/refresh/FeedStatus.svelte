<!-- @component How a feed's last check went, and when the next is due. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import type { Feed } from "#shared/api/feeds.ts";
  import { formatTime } from "../values/format-time.ts";

  let { feed, children }: { feed: Feed; children: Snippet } = $props();

  const states: Record<Feed["state"], string> = {
    pending: "About to check…",
    fetching: "Fetching the file…",
    importing: "Importing the file…",
    waiting: "A new file waits for approval.",
    ok: "Up to date.",
    failed: "The last check failed.",
  };
</script>

<div class={["feed", feed.state]}>
  <div role="status">
    <p class="state">{states[feed.state]}</p>
    {#if feed.state === "failed"}<p>{feed.error?.detail}</p>{/if}
  </div>
  <dl class="hint">
    <dt>Last check</dt>
    <dd>{feed.checked ? formatTime(feed.checked) : "None yet"}</dd>
    <dt>Next check</dt>
    <dd>{formatTime(feed.next)}</dd>
  </dl>
  {@render children()}
</div>

<style>
  .feed {
    display: grid;
    gap: var(--space-2);
    padding: var(--space-3);
    border-radius: var(--radius);
    background: var(--color-hover);
  }

  .waiting {
    background: var(--color-warning-soft);
  }

  .failed {
    background: var(--color-danger-soft);
  }

  .state {
    font-weight: 600;
  }

  dl {
    display: grid;
    grid-template-columns: auto 1fr;
    column-gap: var(--space-3);
  }
</style>
