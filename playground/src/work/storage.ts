// The browser's storage, which may be full, switched off, or hold anything.

/** `session` lasts as long as the tab, and `local` is shared by all tabs. */
export type Place = "session" | "local";

const PREFIX = "lexgen-playground.";

function storage(place: Place): Storage {
  return place === "session" ? sessionStorage : localStorage;
}

/** `parse` throws if it gets something else than was stored. */
export function load<Value>(
  place: Place,
  key: string,
  parse: (data: unknown) => Value,
): Value | undefined {
  try {
    const json = storage(place).getItem(PREFIX + key);
    return json === null ? undefined : parse(JSON.parse(json));
  } catch {
    return undefined;
  }
}

/** Returns whether it worked. */
export function store(place: Place, key: string, value: unknown): boolean {
  try {
    storage(place).setItem(PREFIX + key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}
