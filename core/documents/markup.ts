const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

/** One line of printable text. XML, LaTeX and terminals all take control characters badly. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}+|[\u2028\u2029\ufffe\uffff]/gu, ' ').toWellFormed();
}

/** Text that stays text in HTML and SVG, in an element or a quoted attribute. */
export function escapeMarkup(text: string): string {
  return printable(text).replace(/[&<>"']/g, (character) => ENTITIES[character]);
}
