<!-- @component A form for what stands at one place in the definition. -->
<script lang="ts">
  import FieldRow from "../../../settings/FieldRow.svelte";
  import type { Path } from "../paths.ts";
  import ControlField from "./ControlField.svelte";
  import type { Form, Source } from "./controls.ts";

  let { base, form, source }: { base: Path; form: Form; source?: Source } = $props();
</script>

{#each form as line, index (index)}
  <FieldRow>
    {#each [line].flat() as control (control.at)}<ControlField {base} {control} {source} />{/each}
  </FieldRow>
{/each}
