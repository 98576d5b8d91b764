<!-- @component A checkbox, or with `group` a radio button, before its label. -->
<script lang="ts">
  import type { Snippet } from "svelte";

  interface Props {
    checked: boolean;
    group?: string;
    onchange: (checked: boolean) => void;
    children: Snippet;
  }

  let { checked, group, onchange, children }: Props = $props();
</script>

<label>
  <input
    type={group ? "radio" : "checkbox"}
    name={group}
    {checked}
    onchange={({ currentTarget }) => onchange(currentTarget.checked)}
  />
  <span>{@render children()}</span>
</label>

<style>
  label {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    min-width: 0;
    min-height: var(--row-height);
    font-size: var(--text-dense);
    overflow-wrap: anywhere;
    cursor: pointer;
  }

  input {
    flex: none;
    min-height: 0;
    margin: 0;
    accent-color: var(--color-accent);
  }
</style>
