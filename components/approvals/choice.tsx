import { useMutation } from "@tanstack/react-query";
import { Check } from "lucide-react";
import { use, useRef, useState, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Input } from "@/components/ui/input";
import { useHotkeys } from "@/components/ui/use-hotkeys";
import { DecidingContext, type Decide, type Deciding } from "./decide";

const MOST_NOTE_CHARACTERS = 2000;

/** The foot of a waiting card. */
export function Choice({ id }: { id: string }): ReactNode {
  const { decide, ...deciding } = use(DecidingContext);
  return (
    // Answering is not a click on the turn around the card.
    <div className="space-y-2 border-t px-3 py-2 text-xs" onClick={(event) => event.stopPropagation()}>
      {decide ? <Buttons id={id} decide={decide} {...deciding} /> : <p className="text-muted">{deciding.hint}</p>}
    </div>
  );
}

function Buttons({ id, decide, isBusy, hint }: Deciding & { id: string; decide: Decide }): ReactNode {
  const answer = useMutation({ mutationFn: decide });
  const [note, setNote] = useState<string>();
  const approveButton = useRef<HTMLButtonElement>(null);
  // The key only brings the focus here: one stray press must not move money.
  useHotkeys({ a: () => approveButton.current?.focus() });
  const [hasGoneBack, setGoneBack] = useState(false);
  const isSent = answer.isPending || answer.data === true;
  const look = { size: "sm", disabled: isBusy || isSent } as const;

  function goBack(): void {
    setNote(undefined);
    setGoneBack(true);
  }

  return (
    <>
      {answer.error && (
        <p role="alert" className="wrap-anywhere text-danger">
          {answer.error.message}
        </p>
      )}
      {note === undefined ? (
        <div className="flex flex-wrap items-center gap-2">
          <Button
            {...look}
            ref={approveButton}
            variant="primary"
            icon={Check}
            busy={isSent}
            onClick={() => answer.mutate({ id, approved: true })}
          >
            Approve
          </Button>
          <Button {...look} autoFocus={hasGoneBack} onClick={() => setNote("")}>
            Refuse…
          </Button>
          <span className="text-muted">{hint}</span>
        </div>
      ) : (
        <form
          className="flex items-center gap-2"
          onSubmit={(event) => {
            event.preventDefault();
            answer.mutate({ id, approved: false, note: note.trim() || undefined });
          }}
        >
          <Input
            autoFocus
            aria-label="Why not"
            placeholder="Tell the agent why, if you like"
            maxLength={MOST_NOTE_CHARACTERS}
            value={note}
            onChange={({ target }) => setNote(target.value)}
            onKeyDown={({ key }) => key === "Escape" && goBack()}
          />
          <Button {...look} type="submit" variant="danger" busy={isSent}>
            Refuse
          </Button>
          <Button {...look} variant="ghost" onClick={goBack}>
            Back
          </Button>
        </form>
      )}
    </>
  );
}
