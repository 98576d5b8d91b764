<!-- @component A dialog with one action. It closes when that succeeds, and says why when it fails. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import { Attempt } from "./attempt.svelte.ts";
  import Button from "./Button.svelte";
  import Dialog from "./Dialog.svelte";

  interface Props {
    title: string;
    action: string;
    destructive?: boolean;
    onsubmit: () => Promise<void> | void;
    onclose: () => void;
    children: Snippet;
  }

  let { title, action, destructive = false, onsubmit, onclose, children }: Props = $props();
  const attempt = new Attempt();

  async function submit(event: SubmitEvent) {
    event.preventDefault();
    await attempt.run(async () => {
      await onsubmit();
      onclose();
    });
  }
</script>

<Dialog {title} {onclose}>
  <form onsubmit={submit}>
    {@render children()}
    {#if attempt.failure}<p role="alert">{attempt.failure}</p>{/if}
    <div class="actions">
      <Button onclick={onclose}>Cancel</Button>
      <Button
        type="submit"
        variant={destructive ? "danger" : "primary"}
        aria-disabled={attempt.isBusy}
      >
        {action}
      </Button>
    </div>
  </form>
</Dialog>

<style>
  form {
    display: grid;
    gap: var(--space-3);

    :global(label) {
      display: grid;
      gap: var(--space-1);
    }
  }

  [role="alert"] {
    color: var(--color-danger);
  }

  .actions {
    display: flex;
    justify-content: end;
    gap: var(--space-2);
    margin-top: var(--space-2);
  }
</style>
