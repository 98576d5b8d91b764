<!-- @component Renames and deletes the open sheet and, for an owner, the workbook. A member can leave. -->
<script lang="ts">
  import LogOut from "@lucide/svelte/icons/log-out";
  import Pencil from "@lucide/svelte/icons/pencil";
  import Trash2 from "@lucide/svelte/icons/trash-2";
  import { goto } from "$app/navigation";
  import { removeMember } from "#client/access.ts";
  import type { Workbook, WorkbookPatch } from "#shared/api/workbooks.ts";
  import { sheetPrivacyCommand } from "../access/privacy.ts";
  import { account, api } from "../shell/account.svelte.ts";
  import { homePath, workbookPath } from "../shell/paths.ts";
  import { reloadData } from "../shell/reload-data.ts";
  import { toasts } from "../shell/toasts.svelte.ts";
  import FormDialog from "../ui/FormDialog.svelte";
  import Menu from "../ui/Menu.svelte";
  import { countOf } from "../values/format-quantity.ts";
  import RenameDialog from "./RenameDialog.svelte";

  type Task =
    "Rename workbook" | "Rename sheet" | "Delete sheet" | "Delete workbook" | "Leave workbook";

  let { workbook, sheetId }: { workbook: Workbook; sheetId?: string } = $props();
  let task = $state<Task>();

  const sheet = $derived(workbook.sheets.find(({ id }) => id === sheetId));
  const leave = {
    label: "Leave workbook",
    icon: LogOut,
    run: () => (task = "Leave workbook"),
  };
  const { isOwner, canEdit, caller } = $derived(account);
  const commands = $derived([
    ...(isOwner ? [commandFor("Rename workbook")] : []),
    ...(sheet && canEdit ? [commandFor("Rename sheet")] : []),
    ...(sheet && isOwner ? [sheetPrivacyCommand(workbook, sheet)] : []),
    ...(sheet && canEdit ? [commandFor("Delete sheet")] : []),
    ...(caller?.kind === "person" ? [leave] : []),
    ...(isOwner ? [commandFor("Delete workbook")] : []),
  ]);

  function commandFor(label: Task) {
    const destructive = label.startsWith("Delete");
    return { label, destructive, icon: destructive ? Trash2 : Pencil, run: () => (task = label) };
  }

  const onclose = () => (task = undefined);

  async function renameWorkbook(patch: WorkbookPatch) {
    await api.updateWorkbook(workbook.id, patch);
    await reloadData();
  }

  async function renameSheet(id: string, name: string) {
    await api.updateSheet({ workbook: workbook.id, sheet: id }, { name });
    await reloadData();
  }

  async function deleteSheet({ id, name }: Workbook["sheets"][number]) {
    await api.deleteSheet({ workbook: workbook.id, sheet: id });
    onclose();
    toasts.show({ text: `Deleted ${name}.` });
    await goto(workbookPath(workbook.id), { invalidateAll: true, replaceState: true });
  }

  async function deleteWorkbook() {
    await api.deleteWorkbook(workbook.id);
    toasts.show({ text: `Deleted ${workbook.name}.` });
    await goto(homePath, { replaceState: true });
  }

  async function leaveWorkbook() {
    await removeMember(api, workbook.id, caller!.id);
    toasts.show({ text: `You left ${workbook.name}.` });
    await goto(homePath, { replaceState: true });
  }
</script>

{#if commands.length > 0}<Menu label="More actions" {commands} />{/if}

{#if task === "Rename workbook"}
  {const { name, description } = $derived(workbook)}
  <RenameDialog title={task} present={{ name, description }} onsave={renameWorkbook} {onclose} />
{:else if task === "Rename sheet" && sheet}
  <RenameDialog
    title={task}
    present={{ name: sheet.name }}
    onsave={({ name }: { name: string }) => renameSheet(sheet.id, name)}
    {onclose}
  />
{:else if task === "Delete sheet" && sheet}
  <FormDialog
    title={task}
    action="Delete"
    destructive
    onsubmit={() => deleteSheet(sheet)}
    {onclose}
  >
    <p>
      Delete <strong>{sheet.name}</strong> and its {countOf(sheet.rowCount, "row")}? Links to it
      will stop working.
    </p>
  </FormDialog>
{:else if task === "Leave workbook"}
  <FormDialog title={task} action="Leave" destructive onsubmit={leaveWorkbook} {onclose}>
    <p>Leave <strong>{workbook.name}</strong>? You need a new invitation to come back.</p>
  </FormDialog>
{:else if task === "Delete workbook"}
  <FormDialog title={task} action="Delete" destructive onsubmit={deleteWorkbook} {onclose}>
    <p>
      Delete <strong>{workbook.name}</strong> and its {countOf(workbook.sheets.length, "sheet")}?
      This cannot be undone.
    </p>
  </FormDialog>
{/if}
