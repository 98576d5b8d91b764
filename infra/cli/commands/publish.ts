import { quote } from "#shared/wording.ts";
import { defineCommand } from "../command.ts";
import { answer } from "../output.ts";
import { openWorkbook } from "../site.ts";

const setting = (isPublic: boolean, words: { name: string; summary: string; details: string[] }) =>
  defineCommand(
    { ...words, operands: ["WORKBOOK"], flags: {}, examples: ["Sales"] },
    async ([wanted], { json }) => {
      const workbook = await (await openWorkbook(wanted)).client.update({ public: isPublic });
      const state = isPublic ? `public, at /w/${workbook.id} on the site` : "private";
      await answer(json, workbook, [`${quote(workbook.name)} is ${state}.`]);
    },
  );

export const publish = setting(true, {
  name: "publish",
  summary: "Let anyone read a workbook",
  details: ["Its private sheets, columns, views and files stay private, as does its history."],
});

export const unpublish = setting(false, {
  name: "unpublish",
  summary: "Make a workbook private again",
  details: ["Caches may serve its public answers for a short while longer."],
});
