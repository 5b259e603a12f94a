import type { LucideIcon } from "lucide-react";
import { type ReactNode, useRef } from "react";
import { Button } from "./button.tsx";

interface FileButtonProps {
  readonly icon: LucideIcon;
  readonly multiple?: boolean;
  readonly onPick: (files: File[]) => void;
  readonly children: ReactNode;
}

export function FileButton({ icon, multiple, onPick, children }: FileButtonProps): ReactNode {
  const picker = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button icon={icon} onClick={() => picker.current?.click()}>
        {children}
      </Button>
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
    </>
  );
}
