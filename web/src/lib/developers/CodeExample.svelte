<script lang="ts">
  import Check from "@lucide/svelte/icons/check";
  import Copy from "@lucide/svelte/icons/copy";
  import Button from "../ui/Button.svelte";

  let { title, code }: { title: string; code: string } = $props();
  let copied = $state<string>();
  let isRefused = $state(false);
  let listing = $state<HTMLElement>();

  async function copy() {
    try {
      await navigator.clipboard.writeText(code);
      copied = code;
    } catch {
      isRefused = true;
      if (listing) getSelection()?.selectAllChildren(listing);
    }
  }
</script>

<div class="example">
  <div class="bar">
    <h4>{title}</h4>
    <span role="status">
      {#if copied === code}Copied.{:else if isRefused}Copy the selected text yourself.{/if}
    </span>
    <Button
      variant="quiet"
      icon={copied === code ? Check : Copy}
      aria-label="Copy: {title}"
      onclick={copy}
    >
      Copy
    </Button>
  </div>
  <pre bind:this={listing}><code>{code}</code></pre>
</div>

<style>
  .example {
    overflow: hidden;
    border: var(--border);
    border-radius: var(--radius);
  }

  .bar {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    padding: 2px 2px 2px var(--space-3);
    border-bottom: var(--border);
  }

  h4 {
    flex: 1;
    margin: 0;
    font-size: inherit;
    font-weight: 500;
  }

  span {
    color: var(--color-muted);
    font-size: var(--text-small);
  }

  pre {
    margin: 0;
    padding: var(--space-3);
    background: var(--color-page);
    font-size: var(--text-dense);
    line-height: 1.5;
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }

  code {
    font-family: ui-monospace, Menlo, Consolas, monospace;
  }
</style>
