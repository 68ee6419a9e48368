/**
 * Control characters would command a terminal, and XML does not allow them, so each becomes its
 * picture (␛). Tabs and line feeds stay.
 */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\t\n]|[\ufffe\uffff\u202a-\u202e\u2066-\u2069]/gu, (control) => {
    const code = control.charCodeAt(0);
    return code < 0x20 ? String.fromCharCode(0x2400 + code) : '\ufffd';
  });
}
