// Whether the editor is open, and which lesson is being previewed from it. A reload keeps both.
import * as z from "zod";
import { create } from "zustand";
import { readNote, writeNote } from "../../state/tab-notes.ts";

const stateSchema = z.object({ open: z.boolean(), previewed: z.string().nullable() });

/** `previewed` is a lesson's id. */
export const useEditor = create<z.output<typeof stateSchema>>(
  () => readNote("assignment-editor", stateSchema) ?? { open: false, previewed: null },
);

useEditor.subscribe((state) => void writeNote("assignment-editor", state));
