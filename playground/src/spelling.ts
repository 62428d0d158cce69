// Pieces of the input as they are shown. Nothing in them is invisible or turns the line round.

const ESCAPES: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };
const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** Throws unless `bytes` are UTF-8. */
export function textOf(bytes: Uint8Array): string {
  return decoder.decode(bytes);
}

/** `a\n`, or `\xc3` where a lexer of bytes has taken a part of a character. */
export function escaped(bytes: Uint8Array): string {
  let text;
  try {
    text = textOf(bytes);
  } catch {
    const spell = (byte: number): string =>
      byte < 0x80 ? String.fromCharCode(byte) : `\\x${byte.toString(16)}`;
    text = Array.from(bytes, spell).join("");
  }
  return text.replace(
    /(?! )[\p{C}\p{Z}]/gu,
    (c) => ESCAPES[c] ?? `\\u{${(c.codePointAt(0) ?? 0).toString(16)}}`,
  );
}

/** A text in quotes, as Rust would write it. It is cut after about `most` bytes. */
export function quoted(bytes: Uint8Array, most = 32): string {
  let length = Math.min(bytes.length, most);
  // A continuation byte of UTF-8 starts with the bits 10.
  while ((bytes[length] ?? 0) >> 6 === 0b10) length++;
  const backslash = "\\".charCodeAt(0);
  const marked = [...bytes.subarray(0, length)].flatMap((byte) =>
    '\\"'.includes(String.fromCharCode(byte)) ? [backslash, byte] : [byte],
  );
  return `"${escaped(Uint8Array.from(marked))}"${length < bytes.length ? "…" : ""}`;
}

/** "1 token" or "1,200 tokens". */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
