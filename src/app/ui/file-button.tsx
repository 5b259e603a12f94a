import type { LucideIcon } from "lucide-react";
import { type ReactNode, useRef } from "react";
import { Button } from "./button.tsx";

interface FileButtonProps {
  readonly icon: LucideIcon;
  readonly multiple?: boolean;
  readonly onPick: (files: File[]) => void;
  readonly children: ReactNode;
}

/** A hidden file input, which must be put on the page, and the function that opens its dialog. */
export function useFilePicker(
  onPick: (files: File[]) => void,
  multiple?: boolean,
): { readonly pick: () => void; readonly input: ReactNode } {
  const picker = useRef<HTMLInputElement>(null);
  const input = (
    <input
      ref={picker}
      type="file"
      multiple={multiple}
      hidden
      onChange={({ target }) => {
        if (target.files?.length) onPick([...target.files]);
        // Otherwise picking the same file again, after mending it, would be no change.
        target.value = "";
      }}
    />
  );
  return { pick: () => picker.current?.click(), input };
}

/** A button that asks for files. */
export function FileButton({ icon, multiple, onPick, children }: FileButtonProps): ReactNode {
  const { pick, input } = useFilePicker(onPick, multiple);
  return (
    <>
      <Button icon={icon} onClick={pick}>
        {children}
      </Button>
      {input}
    </>
  );
}
