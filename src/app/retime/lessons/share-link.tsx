import { Check, Copy, Link, type LucideIcon } from "lucide-react";
import { type ReactNode } from "react";
import { LinkAddress } from "../../links/link-address.tsx";
import { linkTo, usePublicAddress } from "../../links/public-address.ts";
import { Button } from "../../ui/button.tsx";
import { CloseButton, Modal } from "../../ui/modal.tsx";
import { useClipboard } from "../../ui/use-clipboard.ts";
import { type BoardService, useAnswer } from "../board/board-worker.ts";
import "./lessons.css";

interface ShareLinkProps {
  readonly label: string;
  readonly description: string;
  readonly icon?: LucideIcon;
  /** Whether it is the main action of its view. */
  readonly primary?: boolean;
  /** Gives the fragment, or null if there is too much for one. The caller memoises it. */
  readonly write: (service: BoardService) => Promise<string | null>;
  readonly children?: ReactNode;
}

/** A link to copy, with a warning if others cannot open it. */
export function LinkField({ write }: Pick<ShareLinkProps, "write">): ReactNode {
  const { answer, problem, pending } = useAnswer(write);
  const { copied, copy } = useClipboard();
  const { address } = usePublicAddress();
  if (problem) return <p role="alert">{problem}</p>;
  if (answer === null) return <p role="alert">This is too large for a link. Download it and share the file.</p>;
  const link = answer === undefined || pending ? "" : linkTo(answer, address);
  return (
    <>
      <div className="share-link">
        <input readOnly aria-label="Link" value={link} onFocus={({ target }) => target.select()} />
        <Button variant="primary" icon={copied ? Check : Copy} disabled={link === ""} onClick={() => void copy(link)}>
          {copied ? "Copied" : "Copy"}
        </Button>
      </div>
      <LinkAddress />
    </>
  );
}

export function ShareLink({ label, description, icon = Link, primary, write, children }: ShareLinkProps): ReactNode {
  return (
    <Modal
      trigger={
        <Button icon={icon} variant={primary ? "primary" : "plain"}>
          {label}
        </Button>
      }
      title={label}
      description={description}
    >
      {children}
      <LinkField write={write} />
      <div className="row end">
        <CloseButton />
      </div>
    </Modal>
  );
}
