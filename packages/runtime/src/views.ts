/**
 * Lets a pool find out whether its memory was decoded, by whatever route. A decoder that makes a view
 * calls the buffer's hidden `onView`: a look-up in a `WeakSet` would slow down every decode.
 */
export type Watched = ArrayBufferLike & { onView?: (() => void) | undefined };

function forget(this: Watched): void {
  Reflect.set(this, "onView", undefined);
}

export function watchViews(buffer: Watched): Watched {
  if (!("onView" in buffer))
    Reflect.defineProperty(buffer, "onView", { value: forget, writable: true });
  return buffer;
}

/** A buffer that could not be watched may have views too. */
export function mayHaveViews(buffer: Watched | undefined): boolean {
  return buffer?.onView === undefined;
}
