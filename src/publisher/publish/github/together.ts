/** As `Promise.all`, but no request is left running after a failure, and the first in order is the one thrown. */
export async function together<T extends readonly unknown[] | []>(
  requests: T,
): Promise<{ -readonly [K in keyof T]: Awaited<T[K]> }> {
  for (const outcome of await Promise.allSettled(requests)) if (outcome.status === 'rejected') throw outcome.reason;
  return Promise.all(requests);
}
