// No example holds a token: each reads CARTABLE_KEY where it runs.
import { sheetPath } from "#client/client.ts";
import type { Subject } from "./subject.ts";

export const tasks = {
  read: "Read rows",
  total: "Count and sum",
  export: "Export to Excel",
  add: "Add a row",
  upload: "Refresh from a file",
} as const;

export type Task = keyof typeof tasks;

export interface Language {
  name: string;
  hint: string;
  examples(subject: Subject): Partial<Record<Task, string>>;
}

const sheetAddress = (subject: Subject) => subject.api + sheetPath(subject);
const siteOf = ({ api }: Subject) => api.replace(/\/api$/, "");
const uploadOptions = ({ workbook, sheet }: Subject) => ({
  workbook,
  sheet,
  filename: `${sheet}.csv`,
});

/** One word for a POSIX shell. */
const word = (text: string): string =>
  /^[\w.,:/@-]+$/.test(text) ? text : `'${text.replaceAll("'", String.raw`'\''`)}'`;

const continued = (...parts: (string | false)[]): string => parts.filter(Boolean).join(" \\\n  ");

const curl: Language = {
  name: "curl",
  hint: "For bash, zsh and other POSIX shells.",
  examples(subject) {
    const key = '-H "Authorization: Bearer $CARTABLE_KEY"';
    const to = (route: string) => word(`${sheetAddress(subject)}/${route}`);
    const get = (route: string, query: Record<string, string>) =>
      continued(
        `curl -G ${to(route)}`,
        subject.needsKey && key,
        ...Object.entries(query).map((pair) => `--data-urlencode ${word(pair.join("="))}`),
      );
    const options = uploadOptions(subject);
    return {
      read: get("rows", { ...subject.query, pageSize: "10" }),
      total: get("aggregate", subject.totals),
      export: continued(
        "# A large export answers 202, with a Location to poll.\n" +
          get("export", { format: "xlsx" }),
        `-L -o ${word(`${subject.sheet}.xlsx`)}`,
      ),
      add: continued(
        `curl ${to("rows")}`,
        key,
        '-H "Content-Type: application/json"',
        `--data-raw ${word(JSON.stringify(subject.newRow))}`,
      ),
      upload: continued(
        `curl ${word(`${subject.api}/files?${new URLSearchParams(options).toString()}`)}`,
        key,
        `--data-binary ${word(`@${options.filename}`)}`,
      ),
    };
  },
};

const quoted = (value: unknown): string => JSON.stringify(value);

function objectLiteral(
  members: object,
  write: (name: string, value: unknown) => string,
  indent: string,
) {
  const lines = Object.entries(members).map(([name, value]) => `${indent}${write(name, value)},\n`);
  return lines.length === 0 ? "{}" : `{\n${lines.join("")}}`;
}

const javaScript: Language = {
  name: "JavaScript",
  hint: "For Node, with the package from Cartable's repository. The client runs in a browser too.",
  examples(subject) {
    const object = (members: object) =>
      objectLiteral(
        members,
        (name, value) => `${/^\w+$/.test(name) ? name : quoted(name)}: ${quoted(value)}`,
        "  ",
      );
    const program = (code: string, { writes = false, imports = "" } = {}) => {
      const key = writes || subject.needsKey ? "  key: process.env.CARTABLE_KEY,\n" : "";
      return (
        `${imports}import { Cartable } from "cartable";\n\n` +
        `const cartable = new Cartable({\n  url: ${quoted(siteOf(subject))},\n${key}});\n${code}`
      );
    };
    const sheet = `const sheet = cartable.workbook(${quoted(subject.workbook)}).sheet(${quoted(subject.sheet)});\n\n`;
    const options = uploadOptions(subject);
    return {
      read: program(
        `${sheet}const query = ${object(subject.query)};\nfor await (const row of sheet.rows(query)) console.log(row);`,
      ),
      total: program(
        `${sheet}const { groups } = await sheet.aggregate(${object(subject.totals)});\nconsole.log(groups);`,
      ),
      export: program(
        `${sheet}await writeFile(${quoted(`${subject.sheet}.xlsx`)}, await sheet.export("xlsx"));`,
        {
          imports: 'import { writeFile } from "node:fs/promises";\n',
        },
      ),
      add: program(
        `${sheet}const row = await sheet.insertRow(${object(subject.newRow)});\nconsole.log(row._id);`,
        { writes: true },
      ),
      upload: program(
        `const file = await openAsBlob(${quoted(options.filename)});\n\n` +
          `const { report } = await cartable.upload(file, ${object(options)});\nconsole.log(report);`,
        { writes: true, imports: 'import { openAsBlob } from "node:fs";\n' },
      ),
    };
  },
};

const python: Language = {
  name: "Python",
  hint: "With the package requests.",
  examples(subject) {
    const literal = (value: unknown) =>
      value === true ? "True" : value === false ? "False" : value === null ? "None" : quoted(value);
    const dict = (members: object) =>
      objectLiteral(members, (name, value) => `${quoted(name)}: ${literal(value)}`, "    ");
    const program = (address: string, values: object, call: string, shown: string) => {
      const hasKey = subject.needsKey || call.startsWith("post");
      return [
        `${hasKey ? "import os\n" : ""}import requests\n`,
        `url = ${quoted(address)}`,
        ...(hasKey ? ['headers = {"Authorization": "Bearer " + os.environ["CARTABLE_KEY"]}'] : []),
        `values = ${dict(values)}`,
        `response = requests.${call}${hasKey ? ", headers=headers" : ""})`,
        "response.raise_for_status()",
        `print(response.json()[${quoted(shown)}])`,
      ].join("\n");
    };
    const sheet = sheetAddress(subject);
    const options = uploadOptions(subject);
    const get = "get(url, params=values";
    const send = `post(url, params=values, data=open(${quoted(options.filename)}, "rb")`;
    return {
      read: program(`${sheet}/rows`, { ...subject.query, pageSize: 10 }, get, "rows"),
      total: program(`${sheet}/aggregate`, subject.totals, get, "groups"),
      add: program(`${sheet}/rows`, subject.newRow, "post(url, json=values", "_id"),
      upload: program(`${subject.api}/files`, options, send, "state"),
    };
  },
};

const command: Language = {
  name: "Command",
  hint: "The cartable command takes its key from CARTABLE_KEY.",
  examples(subject) {
    const run = (words: string[], flags: Record<string, string>) =>
      continued(
        `export CARTABLE_URL=${word(siteOf(subject))}\ncartable ${words.map(word).join(" ")}`,
        ...Object.entries(flags).map(([name, value]) => `--${name} ${word(value)}`),
      );
    const { workbook, sheet, filename } = uploadOptions(subject);
    return {
      read: run(["query", workbook, sheet], subject.query),
      export: run(["export", workbook, sheet], { output: `${sheet}.xlsx` }),
      upload: run(["upload", filename], { workbook, sheet }),
    };
  },
};

export const languages = { curl, javascript: javaScript, python, command };
