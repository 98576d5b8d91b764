<!-- @component An item that is no row: it tells of a wait or a fault, or fetches more rows. -->
<script lang="ts">
  interface Props {
    text: string;
    /** What choosing it does. */
    action?: string;
    isFault?: boolean;
    onchoose?: (item: HTMLElement) => void;
  }

  let { text, action, isFault = false, onchoose }: Props = $props();

  function choose(event: Event) {
    event.preventDefault();
    onchoose?.(event.currentTarget as HTMLElement);
  }
</script>

<!-- The keys are caught on their way down, before the tree takes them for moves. -->
<!-- svelte-ignore a11y_click_events_have_key_events -->
<li
  role="treeitem"
  aria-selected="false"
  tabindex="-1"
  class={{ action }}
  onclick={choose}
  onkeydowncapture={(event: KeyboardEvent) => ["Enter", " "].includes(event.key) && choose(event)}
>
  <div>
    {#if action && !isFault}<u>{action}</u>{/if}
    <span role={isFault ? "alert" : undefined}>{text}</span>
    {#if action && isFault}<u>{action}</u>{/if}
  </div>
</li>

<style>
  li {
    padding: var(--space-1) var(--space-2) var(--space-1) 2rem;
    border-radius: var(--radius);
    outline-offset: -2px;
    color: var(--color-muted);
    font-size: var(--text-dense);
    line-height: 1.5rem;
  }

  .action {
    cursor: pointer;
  }

  u {
    color: var(--color-accent);
  }

  [role="alert"] {
    color: var(--color-danger);
  }
</style>
