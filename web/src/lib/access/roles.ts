import type { Role } from "#shared/api/access.ts";

export const roles: Record<Role, { name: string; hint: string }> = {
  viewer: { name: "Viewer", hint: "Reads everything, with the private parts and the history." },
  editor: { name: "Editor", hint: "Reads everything, changes data, and adds files and views." },
  owner: {
    name: "Owner",
    hint: "Edits, publishes, decides who has access, and can delete it all.",
  },
};

export const roleOptions = Object.entries(roles).map(([value, words]) => ({
  value: value as Role,
  ...words,
}));
