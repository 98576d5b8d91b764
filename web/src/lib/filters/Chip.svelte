<!-- @component One thing that narrows the rows, in words, with a button that takes it off. -->
<script lang="ts">
  import X from "@lucide/svelte/icons/x";
  import Button from "../ui/Button.svelte";

  interface Props {
    words: string;
    /** The words are in the API's syntax. */
    isCode?: boolean;
    onedit?: (anchor: HTMLElement) => void;
    onremove: () => void;
  }

  let { words, isCode = false, onedit, onremove }: Props = $props();
</script>

<span class={["chip", isCode && "code"]}>
  {#if onedit}
    <button
      type="button"
      class="words"
      title={words}
      aria-haspopup="dialog"
      onclick={({ currentTarget }) => onedit(currentTarget)}
    >
      {words}
    </button>
  {:else}
    <span class="words">{words}</span>
  {/if}
  <Button variant="quiet" icon={X} label="Remove the filter: {words}" onclick={onremove} />
</span>

<style>
  .chip {
    --control-height: 1.625rem;

    display: flex;
    max-width: min(28rem, 100%);
    border-radius: var(--radius);
    background: var(--color-accent-soft);
    font-size: var(--text-dense);

    @media (pointer: coarse) {
      --control-height: 2rem;
    }
  }

  .code {
    font-family: ui-monospace, monospace;
    font-size: var(--text-small);
  }

  .words {
    padding: 0 2px 0 var(--space-2);
    overflow: hidden;
    border: none;
    border-radius: var(--radius);
    background: none;
    color: var(--color-text);
    font: inherit;
    line-height: var(--control-height);
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  button:hover {
    text-decoration: underline;
    cursor: pointer;
  }
</style>
