// In the built app, the papers' placers are fetched when first needed: `latePlacers` in scripts/app-plugins.ts writes
// this module anew. Everywhere else they are imported as usual.

/** Must have resolved before a published method is run. */
export function loadPlacers(): Promise<unknown> {
  return Promise.resolve();
}
