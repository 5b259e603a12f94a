import { Download } from "lucide-react";
import { type ReactNode, useCallback } from "react";
import { linkTo, usePublicAddress } from "../../links/public-address.ts";
import { Button } from "../../ui/button.tsx";
import { download } from "../../ui/download.ts";
import { formatNumber } from "../../ui/format.ts";
import { type BoardService, useAnswer } from "../board/board-worker.ts";
import "./present.css";

interface LinkCodeProps {
  /** Gives the fragment, or null if there is too much for one. The caller memoises it. */
  readonly write: (service: BoardService) => Promise<string | null>;
}

/** A link's QR code, or why it has none. */
export function LinkCode({ write }: LinkCodeProps): ReactNode {
  const { address } = usePublicAddress();
  const ask = useCallback(
    async (service: BoardService) => {
      const fragment = await write(service);
      const link = fragment === null ? null : linkTo(fragment, address);
      return { link, code: link === null ? null : await service.qrCode(link) };
    },
    [write, address],
  );
  const { answer, problem, pending } = useAnswer(ask);
  if (problem) return <p role="alert">There is no QR code: {problem}</p>;
  if (!answer || pending) return <div className="link-code" />;
  const { link, code } = answer;
  if (link === null) return <p className="link-code">There is no QR code, since this is too large for a link.</p>;
  if (!code) {
    return (
      <p className="link-code">
        At {formatNumber(link.length)} characters, the link is too long for a QR code. Send the link itself.
      </p>
    );
  }
  const save = ({ parentElement }: HTMLElement): void => {
    const picture = parentElement?.querySelector("svg");
    if (picture) download("qr-code.svg", new Blob([new XMLSerializer().serializeToString(picture)]));
  };
  return (
    <div className="link-code">
      <svg role="img" aria-label="QR code of the link" viewBox={`0 0 ${code.size} ${code.size}`}>
        <rect width={code.size} height={code.size} fill="#fff" />
        <path d={code.path} fill="#000" />
      </svg>
      <Button icon={Download} onClick={({ currentTarget }) => save(currentTarget)}>
        Download the QR code
      </Button>
    </div>
  );
}
