export function starting({ filename, cancel }) {
  if (filename.startsWith("secret")) cancel("Secrets stay <b>at home</b>.");
}

export function finishing({ fields, setMessage }) {
  if (fields.department) setMessage(`Filed under ${fields.department}.`);
}
