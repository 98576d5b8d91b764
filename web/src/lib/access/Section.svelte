<!-- @component One topic of a settings page: its heading and purpose beside its controls. -->
<script lang="ts">
  import type { Snippet } from "svelte";

  interface Props {
    title: string;
    purpose: string;
    children: Snippet;
  }

  let { title, purpose, children }: Props = $props();
  const id = $props.id();
</script>

<section aria-labelledby={id}>
  <div class="about">
    <h2 {id}>{title}</h2>
    <p class="aside">{purpose}</p>
  </div>
  <div class="controls">{@render children()}</div>
</section>

<style>
  section {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-3) var(--space-6);
    padding-block: var(--space-5);
    overflow-wrap: anywhere;

    &:not(:last-of-type) {
      border-bottom: var(--border);
    }

    @media (width >= 48rem) {
      grid-template-columns: 15rem minmax(0, 1fr);
    }
  }

  .about,
  .controls {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
    gap: var(--space-3);
  }

  .about {
    gap: var(--space-1);
  }

  h2 {
    font-size: 0.9375rem;
  }
</style>
