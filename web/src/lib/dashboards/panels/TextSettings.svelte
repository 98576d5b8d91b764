<script lang="ts">
  import type { TextDefinition } from "#shared/api/views/dashboard.ts";
  import { dashboardLimits } from "#shared/dashboard-limits.ts";
  import Field from "../../settings/Field.svelte";
  import type { SettingsProps } from "../../views/view-props.ts";

  let { definition, onchange }: SettingsProps<TextDefinition> = $props();
</script>

<Field label="Text, in Markdown">
  {#snippet children(id)}
    <textarea
      {id}
      rows="14"
      maxlength={dashboardLimits.markdownLength}
      placeholder="# A heading&#10;&#10;Some **bold** words and a [link](https://example.com)."
      bind:value={() => definition.markdown, (markdown) => onchange({ markdown }, "adjust")}
    ></textarea>
  {/snippet}
</Field>
