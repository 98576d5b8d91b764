<!-- @component A short text that may be left blank. -->
<script lang="ts">
  import Field from "../../settings/Field.svelte";

  interface Props {
    label: string;
    value: string | undefined;
    placeholder?: string;
    onchange: (value: string | undefined) => void;
  }

  let { label, value, placeholder = "Automatic", onchange }: Props = $props();
</script>

<Field {label}>
  {#snippet children(id)}
    <input
      {id}
      {value}
      {placeholder}
      maxlength="200"
      onchange={({ currentTarget }) => onchange(currentTarget.value.trim() || undefined)}
    />
  {/snippet}
</Field>
