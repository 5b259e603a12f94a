import { Check, Copy, Download, Link } from "lucide-react";
import { type ReactNode, Suspense, useState } from "react";
import { commandLine, needsRunFile } from "../../engine/runs/command-line.ts";
import { downloadRun, runLink, type RunSummary } from "./saved-runs.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { lazyPart } from "../ui/lazy-view.ts";
import { useClipboard } from "../ui/use-clipboard.ts";
import { isExternal, isRepeatable } from "../../engine/place/score/verdict.ts";
import "./runs.css";

const LinkAddress = lazyPart(async () => (await import("../links/link-address.tsx")).LinkAddress);

interface RunProps {
  readonly run: RunSummary;
}

export function DownloadRunButton({ run }: RunProps): ReactNode {
  return (
    <Button icon={Download} onClick={() => void downloadRun(run.id)}>
      Download run
    </Button>
  );
}

export function CopyLinkButton({ run }: RunProps): ReactNode {
  const { copied, copy } = useClipboard();
  const [note, setNote] = useState<{ runId: string; text: string; link?: string } | null>(null);
  const [linkedId, setLinkedId] = useState<string | null>(null);
  const copyLink = async (): Promise<void> => {
    const say = (text: string, link?: string): void => setNote({ runId: run.id, text, link });
    setNote(null);
    try {
      const link = await runLink(run.id);
      setLinkedId(link === null ? null : run.id);
      if (link === null) say("This run is too large for a link. Download it and share the file.");
      else if (!(await copy(link))) say("The browser refused the clipboard. Copy the link from here.", link);
    } catch (error) {
      say(error instanceof Error ? error.message : String(error));
    }
  };
  return (
    <>
      <Button icon={copied ? Check : Link} aria-live="polite" onClick={() => void copyLink()}>
        {copied ? "Copied" : "Copy link"}
      </Button>
      {note?.runId === run.id && (
        <p className="note link-note" role="status">
          {note.text}
          {note.link && (
            <input readOnly aria-label="Link" value={note.link} onFocus={({ target }) => target.select()} />
          )}
        </p>
      )}
      <Suspense>{linkedId === run.id && <LinkAddress onChange={() => void copyLink()} />}</Suspense>
    </>
  );
}

export function CommandLine({ run }: RunProps): ReactNode {
  const { copied, copy } = useClipboard();
  const [refused, setRefused] = useState(false);
  const command = commandLine(run);
  return (
    <>
      <div className="command-line" role="group" aria-label="Command line">
        <code>
          {command.split(/(--[a-z-]+)/).map((piece, index) => (index % 2 ? <span key={index}>{piece}</span> : piece))}
        </code>
        <IconButton
          icon={copied ? Check : Copy}
          label="Copy the command"
          onClick={() => void copy(command).then((done) => setRefused(!done))}
        />
      </div>
      {refused && <p className="note">The browser refused the clipboard. Select the command and copy it.</p>}
      {needsRunFile(run) && <p className="note">Download the run first: the command reads its file.</p>}
    </>
  );
}

/** Every way to take a run elsewhere. */
export function ShareRun({ run }: RunProps): ReactNode {
  return (
    <>
      <div className="row fill share-run">
        <DownloadRunButton run={run} />
        {isRepeatable(run.settings) && <CopyLinkButton run={run} />}
      </div>
      <CommandLine run={run} />
      {isExternal(run.settings) && (
        <p className="note">It was made elsewhere, so the command only scores it, and no link can make it.</p>
      )}
      {run.settings.custom && (
        <p className="note">
          The method {run.settings.method} is not built in, so the command needs its module, and no link can make the
          run.
        </p>
      )}
      {run.routing && isRepeatable(run.settings) && (
        <p className="note">The link and the command make the placement. Only the file has the routes.</p>
      )}
    </>
  );
}
