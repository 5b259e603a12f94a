export { type Diagnostic, formatDiagnostic, InputError, OptionError } from "./diagnostics.ts";
export { place, placementJob, type PlaceOptions } from "./place/place.ts";
