import { ChevronDown, FolderOpen, Redo2, Undo2 } from "lucide-react";
import { DropdownMenu } from "radix-ui";
import { type ReactNode, useCallback } from "react";
import { useDesign } from "../../state/design.ts";
import { useGraphFile } from "../../state/graph-file.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { FileButton } from "../../ui/file-button.tsx";
import { Segmented } from "../../ui/segmented.tsx";
import { AssignmentButton } from "../author/assignment-button.tsx";
import { openBoard, redo, undo, useBoard } from "./board-state.ts";
import type { BoardService } from "./board-worker.ts";
import { ShareLink } from "../lessons/share-link.tsx";
import { BOARD_SAMPLES, fileBoard, subjectBoard } from "./sources.ts";
import { Sheet } from "../../ui/sheet.tsx";

/** Typing is editing with the text pane open. */
export type Tool = "move" | "edit" | "type";

interface ToolbarProps {
  readonly tool: Tool;
  readonly onTool: (tool: Tool) => void;
}

export function Toolbar({ tool, onTool }: ToolbarProps): ReactNode {
  const { board, past, future, opening } = useBoard();
  const circuitName = useDesign(({ open }) => open?.summary.name);
  const subjectName = useGraphFile(({ file }) => file?.name) ?? circuitName;
  const subject =
    subjectName === undefined ? [] : [{ name: `Now open: ${subjectName}`, open: () => subjectBoard(subjectName) }];
  const sources = [...subject, ...BOARD_SAMPLES];
  const share = useCallback(async (service: BoardService) => board && service.writeBoardLink(board), [board]);
  const modes: { value: Tool; label: string; disabled?: boolean }[] = [
    { value: "move", label: "Move" },
    { value: "edit", label: "Edit", disabled: board?.shown !== undefined },
    { value: "type", label: "Type", disabled: board?.shown !== undefined },
  ];
  return (
    <div className="panel board-toolbar not-presented">
      <Sheet title="Open and share" icon={FolderOpen}>
        <DropdownMenu.Root modal={false}>
          <DropdownMenu.Trigger asChild>
            <Button icon={ChevronDown}>Put on the board</Button>
          </DropdownMenu.Trigger>
          <DropdownMenu.Content className="board-menu" align="start" sideOffset={4}>
            {sources.map(({ name, open }) => (
              <DropdownMenu.Item data-closes-sheet key={name} onSelect={() => void openBoard(open())}>
                {name}
              </DropdownMenu.Item>
            ))}
          </DropdownMenu.Content>
        </DropdownMenu.Root>
        <FileButton icon={FolderOpen} onPick={([file]) => void openBoard(fileBoard(file))}>
          Graph file
        </FileButton>
        <ShareLink label="Share" description="This link holds the board as it stands." write={share} />
        {board && <AssignmentButton board={board} />}
      </Sheet>
      <h2 title={board?.name}>{opening ? "Laying out…" : board?.name}</h2>
      <Segmented label="Tool" value={tool} choices={modes} onChange={onTool} />
      <IconButton icon={Undo2} label="Undo" disabled={past.length === 0} onClick={undo} />
      <IconButton icon={Redo2} label="Redo" disabled={future.length === 0} onClick={redo} />
    </div>
  );
}
