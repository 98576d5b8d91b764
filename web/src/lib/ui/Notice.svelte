<!-- @component Fills a place that has nothing to show: it says why, and offers a way on. -->
<script lang="ts">
  import type { LucideIcon } from "@lucide/svelte";
  import type { Snippet } from "svelte";

  interface Props {
    icon: LucideIcon;
    title: string;
    detail: string;
    /** The heading's level: 1 where the notice is the whole page. */
    level?: 1 | 2;
    role?: "alert" | "status";
    children?: Snippet;
  }

  let { icon: Icon, title, detail, level = 2, role, children }: Props = $props();
</script>

<div class="notice" {role}>
  <span class="icon"><Icon size={22} aria-hidden="true" /></span>
  <svelte:element this={`h${level}`} class="title">{title}</svelte:element>
  <p>{detail}</p>
  {#if children}<div class="actions">{@render children()}</div>{/if}
</div>

<style>
  .notice {
    display: grid;
    justify-items: center;
    gap: var(--space-2);
    max-width: 28rem;
    margin: auto;
    padding: var(--space-6) var(--space-4);
    text-align: center;
    overflow-wrap: anywhere;
  }

  .icon {
    display: flex;
    padding: var(--space-3);
    border-radius: 50%;
    background: var(--color-hover);
    color: var(--color-muted);
  }

  .title {
    font-size: var(--text-heading);
  }

  p {
    color: var(--color-muted);
  }

  .actions {
    display: flex;
    flex-wrap: wrap;
    justify-content: center;
    gap: var(--space-2);
    margin-top: var(--space-2);
  }
</style>
