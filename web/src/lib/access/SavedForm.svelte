<!-- @component Fields with a Save button, and word of how the saving went. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import { toasts } from "../shell/toasts.svelte.ts";
  import { Attempt } from "../ui/attempt.svelte.ts";
  import Button from "../ui/Button.svelte";

  let { onsave, children }: { onsave: () => Promise<void>; children: Snippet } = $props();
  const saving = new Attempt();

  async function submit(event: SubmitEvent) {
    event.preventDefault();
    await saving.run(async () => {
      await onsave();
      toasts.show({ text: "Saved." });
    });
  }
</script>

<form onsubmit={submit}>
  {@render children()}
  {#if saving.failure}<p role="alert">{saving.failure}</p>{/if}
  <p><Button type="submit" aria-disabled={saving.isBusy}>Save</Button></p>
</form>

<style>
  form,
  form :global(label) {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-3);
  }

  form :global(label) {
    gap: var(--space-1);
  }
</style>
