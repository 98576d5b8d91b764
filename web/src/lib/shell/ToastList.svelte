<script lang="ts">
  import X from "@lucide/svelte/icons/x";
  import Button from "../ui/Button.svelte";
  import { toasts } from "./toasts.svelte.ts";
</script>

<section aria-label="Notifications" aria-live="polite">
  {#each toasts.all as toast (toast)}
    {const dismiss = () => toasts.dismiss(toast)}
    <div class={{ error: toast.isError }}>
      <p>{toast.text}</p>
      {#if toast.link}
        <Button href={toast.link.href} onclick={dismiss}>{toast.link.label}</Button>
      {/if}
      <Button variant="quiet" icon={X} label="Dismiss" onclick={dismiss} />
    </div>
  {/each}
</section>

<style>
  section {
    position: fixed;
    right: var(--space-4);
    bottom: 3.25rem;
    z-index: 40;
    display: grid;
    justify-items: end;
    gap: var(--space-2);
    max-width: min(28rem, 100vw - 2rem);
  }

  div {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    padding: var(--space-2) var(--space-2) var(--space-2) var(--space-4);
    border: var(--border);
    border-radius: var(--radius);
    background: var(--color-raised);
    box-shadow: var(--shadow);
    overflow-wrap: anywhere;
  }

  .error {
    background: var(--color-danger-soft);
  }
</style>
