// A link holds the work in its fragment, which no server sees: `#1:`, and then JSON that is
// compressed with gzip and written in base64url. The checksum of gzip shows if a link was cut.

import { parseWork, type Work } from "./schema.ts";

const VERSION = "1";
/** A few kilobytes can unpack to gigabytes. */
const MOST_BYTES = 16 << 20;
/** Chromium opens no longer address. */
const LONGEST_LINK = 2 << 20;

/** Throws if no browser could open the link. */
export async function linkTo(work: Work): Promise<string> {
  const json = new Blob([JSON.stringify(work)]);
  const packed = json.stream().pipeThrough(new CompressionStream("gzip"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  const link = new URL(location.href);
  link.hash = `${VERSION}:${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
  if (json.size > MOST_BYTES || link.href.length > LONGEST_LINK) {
    throw new Error("This work is too large for a link. Shorten the input, and try again.");
  }
  return link.href;
}

/** The work in a fragment without its `#`. Throws a message for the user if there is none. */
export async function readLink(fragment: string): Promise<Work> {
  const [, version, data = ""] = /^(\d+)(?::|%3A)(.*)$/i.exec(fragment) ?? [];
  if (version !== undefined && version !== VERSION) {
    throw new Error("This link was made by another version of the playground.");
  }
  try {
    const base64 = data.replaceAll("-", "+").replaceAll("_", "/");
    const bytes = Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));
    const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
    return parseWork(await new Response(unpacked.pipeThrough(atMost(MOST_BYTES))).json());
  } catch (cause) {
    throw new Error("This link is broken. It may have been cut short on its way.", { cause });
  }
}

function atMost(bytes: number): TransformStream<Uint8Array, Uint8Array> {
  return new TransformStream({
    transform(chunk: Uint8Array, output: TransformStreamDefaultController<Uint8Array>): void {
      bytes -= chunk.length;
      if (bytes < 0) throw new Error("too large");
      output.enqueue(chunk);
    },
  });
}
