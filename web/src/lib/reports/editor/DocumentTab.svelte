<!-- @component What holds for the whole report: its properties, look, fonts and password. -->
<script lang="ts">
  import Plus from "@lucide/svelte/icons/plus";
  import type { ReportDefinition } from "#shared/api/reports/definition.ts";
  import SettingGroup from "../../settings/SettingGroup.svelte";
  import Button from "../../ui/Button.svelte";
  import { useEditor } from "./editor.svelte.ts";
  import { textStyleForm } from "./forms/block-forms.ts";
  import Controls from "./forms/Controls.svelte";
  import * as forms from "./forms/document-forms.ts";
  import Entries from "./forms/Entries.svelte";
  import Fold from "./forms/Fold.svelte";

  type Font = NonNullable<ReportDefinition["fonts"]>[number];

  const editor = useEditor();
  const fonts = $derived(editor.definition.fonts ?? []);
  let opened = $state<number>();

  const setFonts = (next: Font[]) => editor.set([], "fonts", next.length > 0 ? next : undefined);

  function addFont() {
    opened = fonts.length;
    setFonts([...fonts, { family: "Own font", source: "" }]);
  }
</script>

<SettingGroup title="Properties"><Controls base={[]} form={forms.properties} /></SettingGroup>
<SettingGroup title="Look and language"><Controls base={[]} form={forms.look} /></SettingGroup>

<Fold title="Fonts and text style">
  <Entries entries={fonts} nameOf={({ family }: Font) => family} bind:opened onchange={setFonts}>
    {#snippet children(_font: Font, index: number)}
      <Controls base={["fonts", index]} form={forms.font} />
    {/snippet}
  </Entries>
  <Button icon={Plus} onclick={addFont}>Add a font</Button>
  <Controls base={[]} form={textStyleForm(editor.definition)} />
</Fold>
<Fold title="Password and permissions">
  <p>For PDF only. The preview needs no password. A report with one is saved as a private view.</p>
  <Controls base={[]} form={forms.security} />
</Fold>
<Fold title="Opening and printing">
  <p>For PDF only.</p>
  <Controls base={[]} form={forms.preferences} />
</Fold>

<style>
  p {
    color: var(--color-muted);
  }
</style>
