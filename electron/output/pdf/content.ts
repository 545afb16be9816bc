const [BACKSLASH, OPEN, CLOSE, RETURN, SPACE, MINUS, DOT, ZERO] = Array.from('\\()\r -.0', (char) =>
  char.charCodeAt(0),
) as [number, number, number, number, number, number, number, number];
const LETTER_R = 114;

/** What follows the backslash, for each byte that needs one in a literal string. */
const ESCAPES = new Uint8Array(256);
for (const byte of [BACKSLASH, OPEN, CLOSE, RETURN]) ESCAPES[byte] = byte === RETURN ? LETTER_R : byte;

/** Returns the place after the byte. */
function escaped(bytes: Uint8Array, at: number, byte: number): number {
  const escape = ESCAPES[byte]!;
  bytes[at] = escape ? BACKSLASH : byte;
  if (escape) bytes[at + 1] = escape;
  return at + (escape ? 2 : 1);
}

/** The bytes of a content stream. One buffer serves all pages, and no number passes through a string. */
export class Content {
  #bytes = new Uint8Array(1 << 16);
  #length = 0;

  /** Returns what was written and starts afresh. The bytes are good until the next write. */
  take(): Uint8Array {
    const written = this.#bytes.subarray(0, this.#length);
    this.#length = 0;
    return written;
  }

  /** Writes ASCII. */
  raw(text: string): this {
    this.#reserve(text.length);
    const bytes = this.#bytes;
    const start = this.#length;
    for (let at = 0; at < text.length; at++) bytes[start + at] = text.charCodeAt(at);
    this.#length += text.length;
    return this;
  }

  /** Writes a count of hundredths as a decimal, and a space. */
  hundredths(count: number): this {
    this.#reserve(32);
    const bytes = this.#bytes;
    const size = Math.min(Math.abs(count), 2e9) | 0;
    let at = this.#length;
    if (count < 0) bytes[at++] = MINUS;
    const fraction = size % 100;
    let whole = (size / 100) | 0;
    for (let rest = whole; rest >= 10; rest = (rest / 10) | 0) at++;
    const end = at + 1;
    do bytes[at--] = ZERO + (whole % 10);
    while ((whole = (whole / 10) | 0));
    at = end;
    if (fraction) {
      bytes[at++] = DOT;
      bytes[at++] = ZERO + ((fraction / 10) | 0);
      if (fraction % 10) bytes[at++] = ZERO + (fraction % 10);
    }
    bytes[at++] = SPACE;
    this.#length = at;
    return this;
  }

  number(value: number): this {
    return this.hundredths(Math.round(value * 100));
  }

  /** Writes a two-byte glyph code inside a literal string. */
  code(code: number): void {
    this.#reserve(4);
    this.#length = escaped(this.#bytes, escaped(this.#bytes, this.#length, code >> 8), code & 0xff);
  }

  #reserve(count: number): void {
    if (this.#length + count <= this.#bytes.length) return;
    const larger = new Uint8Array((this.#length + count) * 2);
    larger.set(this.#bytes);
    this.#bytes = larger;
  }
}
