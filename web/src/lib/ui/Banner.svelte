<!-- @component A bar above the sheet, with news for its editors and what they can do about it. -->
<script lang="ts">
  import type { LucideIcon } from "@lucide/svelte";
  import type { Snippet } from "svelte";

  interface Props {
    label: string;
    icon: LucideIcon;
    tone: "calm" | "warning" | "danger";
    headline: string;
    details?: string[];
    /** The buttons. */
    children: Snippet;
  }

  let { label, icon: Icon, tone, headline, details = [], children }: Props = $props();
</script>

<section aria-label={label} class={tone}>
  <Icon size={16} aria-hidden="true" />
  <div class={["words", { long: details.length > 0 }]} role="status">
    <p class="headline">{headline}</p>
    {#each details as detail, index (index)}<p>{detail}</p>{/each}
  </div>
  <div class="actions">{@render children()}</div>
</section>

<style>
  section {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--space-1) var(--space-2);
    padding: 0.375rem var(--space-4);
    border-bottom: var(--border);
    font-size: var(--text-dense);
  }

  .calm {
    background: var(--color-accent-soft);
    color: var(--color-accent);
  }

  .warning {
    background: var(--color-warning-soft);
    color: var(--color-warning);
  }

  .danger {
    background: var(--color-danger-soft);
    color: var(--color-danger);
  }

  .words {
    flex: 1 1 10rem;
    color: var(--color-text);
    overflow-wrap: anywhere;
  }

  .long {
    flex-basis: 14rem;
  }

  .headline {
    font-weight: 600;
  }

  .actions {
    display: flex;
    flex-wrap: wrap;
    justify-content: end;
    gap: var(--space-1);
    margin-left: auto;
  }
</style>
