/** These share their widths, which are also those that ECharts assumes when it has no DOM to measure with. */
export const FONT = "Arimo, Arial, Helvetica, 'Liberation Sans', sans-serif";

/** One line of text that is safe in XML and in a terminal: control characters become spaces. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\u2028\u2029\ufffe\uffff]+/gu, " ");
}

const WIDTHS: readonly [RegExp, number][] = [
  [/[ijl'|]/, 0.23],
  [/[ !,./:;I[\]ft]/, 0.28],
  [/[()r{}-]/, 0.34],
  [/[MWm%@w]/, 0.9],
  [/[A-Z&]/, 0.72],
  [/[ -~]/, 0.56],
];

/** A slight overestimate of the width in pixels. ECharts takes a character beyond ASCII for a square. */
export function textWidth(text: string, size: number): number {
  let width = 0;
  for (const character of text)
    width += WIDTHS.find(([kind]) => kind.test(character))?.[1] ?? character.length;
  return Math.ceil(width * size * 1.03);
}

/** `text`, printable, and cut short with an ellipsis if it is wider than `room`. */
export function fit(text: string, size: number, room: number): string {
  const characters = [...printable(text).slice(0, 1000)];
  if (textWidth(characters.join(""), size) <= room) return characters.join("");
  let used = size;
  const kept = characters.filter((character) => {
    used += textWidth(character, size * 100) / 100;
    return used <= room;
  });
  return `${kept.join("")}…`;
}
