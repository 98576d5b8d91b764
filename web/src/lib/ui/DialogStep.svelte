<!--
@component One step of a dialog that has several: a form whose buttons stay in view while it scrolls.
It takes the focus, which would otherwise be lost with the step before it.
-->
<script lang="ts">
  import type { Snippet } from "svelte";

  interface Props {
    failure?: string;
    onsubmit?: () => unknown;
    children?: Snippet;
    actions: Snippet;
  }

  let { failure, onsubmit, children, actions }: Props = $props();

  function submit(event: SubmitEvent) {
    event.preventDefault();
    onsubmit?.();
  }

  function takeFocus(form: HTMLFormElement) {
    form.focus({ preventScroll: true });
    form.closest("dialog")?.scrollTo(0, 0);
  }
</script>

<form tabindex="-1" onsubmit={submit} {@attach takeFocus}>
  {@render children?.()}
  <div class="foot">
    {#if failure}<p role="alert">{failure}</p>{/if}
    {@render actions()}
  </div>
</form>

<style>
  form {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-4);
    outline: none;

    :global(.field) {
      display: grid;
      grid-template-columns: minmax(0, 1fr);
      align-content: start;
      gap: var(--space-1);
    }

    :global(.hint) {
      color: var(--color-muted);
      font-size: var(--text-dense);
    }

    :global(select) {
      text-overflow: ellipsis;
    }

    :global(h3) {
      font-size: var(--text-body);
    }

    /* Keeps a control that takes the focus clear of the buttons. */
    :global(:is(a, input, select, summary)) {
      scroll-margin-bottom: 5rem;
    }
  }

  .foot {
    position: sticky;
    bottom: calc(-1 * var(--space-5));
    display: flex;
    flex-wrap: wrap;
    justify-content: end;
    gap: var(--space-2);
    margin: 0 calc(-1 * var(--space-5)) calc(-1 * var(--space-5));
    padding: var(--space-3) var(--space-5);
    border-top: var(--border);
    background: var(--color-raised);
  }

  [role="alert"] {
    flex-basis: 100%;
    color: var(--color-danger);
  }
</style>
