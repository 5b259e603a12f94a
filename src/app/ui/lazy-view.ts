import { type ComponentType, lazy } from "react";

/** What a tab shows. */
export interface NamedView {
  readonly id: string;
  readonly label: string;
  readonly View: ComponentType;
}

export function lazyView(id: string, label: string, load: () => Promise<ComponentType>): NamedView {
  return { id, label, View: lazy(async () => ({ default: await load() })) };
}
