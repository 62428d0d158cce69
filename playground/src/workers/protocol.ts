// The messages between `Remote` in the page and `serve` in a worker.

export interface Request {
  method: string;
  parameters: unknown[];
}

export type Reply =
  /** The worker has loaded, and now begins the call. */
  | { kind: "started" }
  | { kind: "answer"; value: unknown }
  /** The call has no answer, and the worker is sound. */
  | { kind: "refusal"; message: string }
  /** The worker cannot be trusted any more. */
  | { kind: "trap"; message: string };

/** Answers each request by a method of `api`. A method refuses by throwing a string. */
export function serve(api: object): void {
  const methods = api as Record<string, (...parameters: unknown[]) => unknown>;
  self.onmessage = async ({ data }: MessageEvent<Request>) => {
    reply({ kind: "started" });
    try {
      const value = await methods[data.method]?.(...data.parameters);
      reply({ kind: "answer", value }, buffersOf(value));
    } catch (thrown) {
      reply({ kind: typeof thrown === "string" ? "refusal" : "trap", message: String(thrown) });
    }
  };
}

function reply(message: Reply, transfer: Transferable[] = []): void {
  self.postMessage(message, { transfer });
}

/** The typed arrays among the fields of an answer, which are moved rather than copied. */
function buffersOf(value: unknown): Transferable[] {
  const fields: unknown[] = typeof value === "object" && value ? Object.values(value) : [];
  return fields.filter((field) => ArrayBuffer.isView(field)).map((field) => field.buffer);
}
