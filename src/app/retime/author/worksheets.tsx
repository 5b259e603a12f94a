import { Printer } from "lucide-react";
import { DropdownMenu } from "radix-ui";
import type { ReactNode } from "react";
import type { Lesson } from "../../../engine/classroom/lesson.ts";
import { IconButton } from "../../ui/button.tsx";
import { download } from "../../ui/download.ts";
import { askBoard } from "../board/board-worker.ts";

/** Downloads a lesson as a page to print, with its answer key or without. */
export async function saveWorksheet(lesson: Lesson, key: boolean): Promise<void> {
  const page = await askBoard((service) => service.worksheet([lesson], { key }));
  download(`${lesson.title}${key ? " with key" : ""}.html`, new Blob([page], { type: "text/html" }));
}

/** The printer button of a lesson or an exercise. */
export function WorksheetMenu({ lesson }: { readonly lesson: Lesson }): ReactNode {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>
        <IconButton icon={Printer} label="Download a worksheet to print" />
      </DropdownMenu.Trigger>
      <DropdownMenu.Content className="board-menu" align="end" sideOffset={4}>
        <DropdownMenu.Item onSelect={() => void saveWorksheet(lesson, false)}>Worksheet</DropdownMenu.Item>
        <DropdownMenu.Item onSelect={() => void saveWorksheet(lesson, true)}>Worksheet with key</DropdownMenu.Item>
      </DropdownMenu.Content>
    </DropdownMenu.Root>
  );
}
