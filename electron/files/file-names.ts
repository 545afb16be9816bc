const LONGEST_NAME_BYTES = 150;
const DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

/** Makes a value fit to be part of a file's name on any system. It can never lead to another folder. */
export function safeFileName(value: string): string {
  const letters = Array.from(
    value
      .normalize()
      .replace(/[<>:"/\\|?*\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, '_')
      .trim(),
  ).slice(0, LONGEST_NAME_BYTES);
  while (Buffer.byteLength(letters.join('')) > LONGEST_NAME_BYTES) letters.pop();
  const name = letters.join('').replace(/^\.+|[. ]+$/g, '_');
  return DEVICE.test(name) ? `_${name}` : name || '_';
}
