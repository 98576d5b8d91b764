<script lang="ts">
  import { changeMember, listMembers, removeMember } from "#client/access.ts";
  import type { Member, Role } from "#shared/api/access.ts";
  import { account, api } from "../shell/account.svelte.ts";
  import { orToast } from "../shell/or-toast.ts";
  import { reloadData } from "../shell/reload-data.ts";
  import { toasts } from "../shell/toasts.svelte.ts";
  import Button from "../ui/Button.svelte";
  import FormDialog from "../ui/FormDialog.svelte";
  import { latest } from "../ui/latest.svelte.ts";
  import { formatDay } from "../values/format-time.ts";
  import Entries from "./Entries.svelte";
  import Invitations from "./Invitations.svelte";
  import { roleOptions, roles } from "./roles.ts";
  import Section from "./Section.svelte";

  let { workbook }: { workbook: string } = $props();
  let removing = $state.raw<Member>();

  const members = latest(
    () => workbook,
    () => listMembers(api, workbook),
  );

  const isCaller = ({ id }: Member) => id === account.caller?.id;

  const describe = (member: Member) => ({
    name: isCaller(member) ? `${member.name} (you)` : member.name,
    facts: [member.email, `Joined ${formatDay(member.joined)}`].filter(Boolean).join(" · "),
  });

  async function showChange(member: Member) {
    // Whoever lowers their own role may no longer list the members.
    if (isCaller(member)) await reloadData();
    members.retry();
  }

  async function changeRole(member: Member, select: HTMLSelectElement) {
    const role = select.value as Role;
    if (await orToast(() => changeMember(api, workbook, member.id, role))) {
      const ended = member.role === "owner" ? " The keys that they made no longer work." : "";
      toasts.show({ text: `${member.name} now has the role ${roles[role].name}.${ended}` });
      await showChange(member);
    } else {
      select.value = member.role;
    }
  }
</script>

<Section
  title="Members"
  purpose="People who sign in with their own account. Signing in gives no access until they accept an invitation."
>
  <Entries label="Members" entries={members} empty="There are no members." {describe}>
    {#snippet controls(member: Member)}
      <select
        aria-label="Role of {member.name}"
        value={member.role}
        onchange={({ currentTarget }) => changeRole(member, currentTarget)}
      >
        {#each roleOptions as { value, name } (value)}<option {value}>{name}</option>{/each}
      </select>
      <Button variant="quiet" aria-label="Remove {member.name}" onclick={() => (removing = member)}>
        Remove
      </Button>
    {/snippet}
  </Entries>
  <Invitations {workbook} />
</Section>

{#if removing}
  {const member = $derived(removing)}
  <FormDialog
    title="Remove member"
    action="Remove"
    destructive
    onsubmit={() => removeMember(api, workbook, member.id).then(() => showChange(member))}
    onclose={() => (removing = undefined)}
  >
    <p>
      Remove <strong>{member.name}</strong>? Their changes stay, and they need a new invitation to
      come back.
      {#if member.role === "owner"}The keys and invitations that they made stop working.{/if}
    </p>
  </FormDialog>
{/if}
