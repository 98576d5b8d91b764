<!-- @component A search field that reports once the typing pauses, or at once on Enter. -->
<script lang="ts">
  import Search from "@lucide/svelte/icons/search";
  import { onDestroy } from "svelte";

  interface Props {
    label: string;
    value: string;
    onsearch: (text: string) => void;
  }

  const PAUSE_MS = 250;

  let { label, value, onsearch }: Props = $props();
  let typed = $derived(value);
  let timer: ReturnType<typeof setTimeout> | undefined;

  function report() {
    clearTimeout(timer);
    if (typed !== value) onsearch(typed);
  }

  function reportAfterPause() {
    clearTimeout(timer);
    timer = setTimeout(report, PAUSE_MS);
  }

  onDestroy(() => clearTimeout(timer));
</script>

<div class="search-box">
  <Search size={15} aria-hidden="true" />
  <input
    type="search"
    aria-label={label}
    placeholder={label}
    bind:value={typed}
    oninput={reportAfterPause}
    onkeydown={(event) => event.key === "Enter" && report()}
  />
</div>

<style>
  div {
    position: relative;
    display: flex;
    flex: 1;
    max-width: 24rem;
    align-items: center;
    min-width: 0;
    color: var(--color-muted);

    :global(svg) {
      position: absolute;
      left: var(--space-2);
      pointer-events: none;
    }
  }

  input {
    width: 100%;
    padding-left: 1.875rem;
  }
</style>
