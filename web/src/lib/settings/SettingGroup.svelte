<script lang="ts">
  import type { Snippet } from "svelte";

  interface Props {
    title: string;
    /** Titled as one field is, for choices that belong together within a group or a menu. */
    minor?: boolean;
    children: Snippet;
  }

  let { title, minor = false, children }: Props = $props();
</script>

<fieldset class={{ minor }}>
  <legend>{title}</legend>
  {@render children()}
</fieldset>

<style>
  fieldset {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-2);
    min-width: 0;
    margin: 0 0 var(--space-5);
    padding: 0;
    border: none;
    font-size: var(--text-dense);
  }

  legend {
    margin-bottom: var(--space-2);
    padding: 0;
    font-weight: 600;
  }

  .minor {
    gap: 0;
    margin: 0;

    > legend {
      margin-bottom: 2px;
      color: var(--color-muted);
      font-size: var(--text-small);
      font-weight: 500;
    }
  }
</style>
