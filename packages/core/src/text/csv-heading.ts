/** A name as a cell that a spreadsheet shows as text and never runs as a formula. */
export function csvHeading(name: string): string {
  const text = /^'*\s*[=+\-@]/.test(name) ? `'${name}` : name;
  return /[",;|\s]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
