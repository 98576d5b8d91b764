<!-- @component Saves what is on show as a new view, and opens it. -->
<script lang="ts">
  import { untrack } from "svelte";
  import { goto } from "$app/navigation";
  import type { ViewContent } from "#shared/api/views/kinds.ts";
  import type { Workbook } from "#shared/api/workbooks.ts";
  import { limits } from "#shared/limits.ts";
  import { addView } from "#client/views.ts";
  import { api } from "../shell/account.svelte.ts";
  import { savedViewPath } from "../shell/paths.ts";
  import FormDialog from "../ui/FormDialog.svelte";

  interface Props {
    workbook: Workbook;
    content: ViewContent;
    suggestedName: string;
    onsave?: () => void;
    onclose: () => void;
  }

  let { workbook, content, suggestedName, onsave, onclose }: Props = $props();
  let name = $state(untrack(() => suggestedName));

  const security = $derived(content.kind === "report" ? content.definition.security : undefined);
  const isSecret = $derived(Boolean(security?.userPassword ?? security?.ownerPassword));

  async function save() {
    const view = await addView(api, workbook.id, {
      name,
      ...content,
      private: isSecret || undefined,
    });
    onsave?.();
    await goto(savedViewPath(workbook.id, view), { invalidateAll: true });
  }
</script>

<FormDialog title="Save view" action="Save" onsubmit={save} {onclose}>
  <label>
    Name
    <input
      required
      pattern=".*\S.*"
      maxlength={limits.nameLength}
      bind:value={name}
      onfocus={(event) => event.currentTarget.select()}
    />
  </label>
  <p>
    {isSecret
      ? "It holds a password, so only this workbook’s members get its tab."
      : "It gets a tab of its own, for everyone who can read this workbook."}
  </p>
</FormDialog>

<style>
  p {
    color: var(--color-muted);
    font-size: var(--text-dense);
  }
</style>
