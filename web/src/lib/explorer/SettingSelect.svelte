<!-- @component A labelled choice in a settings form. -->
<script lang="ts">
  interface Props {
    label: string;
    value: string | undefined;
    options: readonly { id: string; name: string }[];
    /** Names the choice of nothing, where there is one. */
    unset?: string;
    onchange: (value: string | undefined) => void;
  }

  let { label, value, options, unset, onchange }: Props = $props();
  const id = $props.id();
</script>

<div>
  <label for={id}>{label}</label>
  <select
    {id}
    value={value ?? ""}
    onchange={({ currentTarget }) => onchange(currentTarget.value || undefined)}
  >
    {#if unset}<option value="">{unset}</option>{/if}
    {#each options as option (option.id)}
      <option value={option.id}>{option.name}</option>
    {/each}
  </select>
</div>

<style>
  div {
    display: grid;
    grid-template-columns: 6.5rem minmax(0, 1fr);
    align-items: center;
    gap: var(--space-2);
  }
</style>
