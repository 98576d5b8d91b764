<!-- @component The editor's commands on the whole report: undo, templates and the definition's file. -->
<script lang="ts">
  import FileBraces from "@lucide/svelte/icons/file-braces";
  import FileDown from "@lucide/svelte/icons/file-down";
  import FileUp from "@lucide/svelte/icons/file-up";
  import LayoutTemplate from "@lucide/svelte/icons/layout-template";
  import Redo2 from "@lucide/svelte/icons/redo-2";
  import Undo2 from "@lucide/svelte/icons/undo-2";
  import { explain } from "#client/problems.ts";
  import { toasts } from "../../shell/toasts.svelte.ts";
  import Button from "../../ui/Button.svelte";
  import Menu from "../../ui/Menu.svelte";
  import { saveFile } from "../../ui/save-file.ts";
  import { chooseFile } from "./choose-file.ts";
  import type { Editor } from "./editor.svelte.ts";
  import TemplateDialog from "./TemplateDialog.svelte";

  let { editor, name }: { editor: Editor; name: string } = $props();
  let showsTemplates = $state(false);

  const { draft } = $derived(editor);
  const commands = [
    { label: "Download definition", icon: FileDown, run: download },
    { label: "Load definition", icon: FileUp, run: () => chooseFile(".json", load) },
  ];

  function download() {
    const json = `${JSON.stringify(draft.definition, null, 2)}\n`;
    saveFile(new Blob([json], { type: "application/json" }), `${name}.json`);
  }

  async function load(file: File) {
    const refuse = (cause: string) =>
      toasts.show({ text: `${file.name} was not loaded. ${cause}`, isError: true });
    try {
      const { readDefinition } = await import("./read-definition.ts");
      const reading = readDefinition(await file.text());
      if ("fault" in reading) {
        refuse(reading.fault.detail);
        return;
      }
      draft.change(reading.definition);
      toasts.show({ text: `Loaded ${file.name}.` });
    } catch (error) {
      refuse(explain(error));
    }
  }
</script>

<Button
  variant="quiet"
  icon={Undo2}
  label="Undo"
  aria-disabled={!draft.canUndo}
  onclick={draft.undo}
/>
<Button
  variant="quiet"
  icon={Redo2}
  label="Redo"
  aria-disabled={!draft.canRedo}
  onclick={draft.redo}
/>
{#if editor.sheet}
  <Button variant="quiet" icon={LayoutTemplate} onclick={() => (showsTemplates = true)}>
    Templates
  </Button>
{/if}
<Menu label="Definition" variant="quiet" labelled icon={FileBraces} {commands} />

{#if showsTemplates}<TemplateDialog {editor} onclose={() => (showsTemplates = false)} />{/if}
