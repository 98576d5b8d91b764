<script lang="ts">
  import Check from "@lucide/svelte/icons/check";
  import Copy from "@lucide/svelte/icons/copy";
  import Button from "../ui/Button.svelte";

  let { label, hint, text }: { label: string; hint: string; text: string } = $props();
  let outcome = $state<"copied" | "refused">();
  const id = $props.id();

  async function copy() {
    try {
      await navigator.clipboard.writeText(text);
      outcome = "copied";
    } catch {
      outcome = "refused";
    }
  }
</script>

<div class="field">
  <label for={id}>{label}</label>
  <input
    {id}
    readonly
    value={text}
    aria-describedby="{id}-hint"
    onfocus={(event) => event.currentTarget.select()}
  />
  <Button icon={outcome === "copied" ? Check : Copy} aria-label="Copy {label}" onclick={copy}>
    Copy
  </Button>
  <p id="{id}-hint" role="status" class={outcome}>
    {#if outcome === "refused"}
      The browser did not allow copying. Select the text and copy it yourself.
    {:else}
      {outcome ? "Copied." : hint}
    {/if}
  </p>
</div>

<style>
  .field {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: var(--space-1) var(--space-2);
  }

  label,
  p {
    grid-column: 1 / -1;
  }

  label {
    font-weight: 500;
  }

  p {
    color: var(--color-muted);
    font-size: var(--text-small);

    &.refused {
      color: var(--color-danger);
    }
  }
</style>
