import type { ReactNode } from "react";
import type { Schemas } from "@/components/api/client";
import { ApprovalSummary } from "@/components/approvals/approval-summary";
import { Markdown } from "@/components/chat/markdown";
import { formatCount } from "@/components/ui/format";
import { Loaded } from "@/components/ui/states";
import type { ConversationSummary } from "@/lib/runtime/conversations/schema";
import { ConversationFacts } from "./conversation-facts";
import { LabelledLine } from "./labelled-line";
import { useConversation } from "./queries";
import { TranscriptionState } from "./transcription-state";

type Message = Schemas["Message"];

const MOST_MESSAGES = 40;

export function ConversationPeek({ conversation }: { conversation: ConversationSummary }): ReactNode {
  const whole = useConversation(conversation.id);
  return (
    <>
      <div className="border-b p-4">
        <ConversationFacts conversation={conversation} />
      </div>
      {whole.data?.pending_approvals.map((approval) => (
        <section key={approval.id} className="space-y-1.5 border-b bg-warning/4 p-4">
          <h3 className="text-xs font-medium text-muted">Waits for approval</h3>
          <ApprovalSummary approval={approval} isOpen={false} />
        </section>
      ))}
      <Loaded query={whole}>
        {({ id, messages, transcription }) =>
          transcription && transcription.stage !== "done" ? (
            <TranscriptionState id={id} transcription={transcription} />
          ) : (
            <Messages messages={messages.filter(({ content }) => content)} />
          )
        }
      </Loaded>
    </>
  );
}

function Messages({ messages }: { messages: Message[] }): ReactNode {
  const more = messages.length - MOST_MESSAGES;
  return (
    <div className="space-y-2 p-4">
      {messages.slice(0, MOST_MESSAGES).map((message) => (
        <MessageLine key={message.seq} message={message} />
      ))}
      {more > 0 && <p className="pt-2 text-faint">Open the conversation for {formatCount(more, "more message")}.</p>}
      {messages.length === 0 && (
        <p className="text-faint">No message was kept. Open the conversation to see what happened.</p>
      )}
    </div>
  );
}

function MessageLine({ message: { speaker, speech, content, name } }: { message: Message }): ReactNode {
  if (speaker === "event")
    return (
      <LabelledLine lane="system" label="Event">
        {content}
      </LabelledLine>
    );
  if (speaker === "tool")
    return (
      <LabelledLine lane="tools" label="Calls">
        <code className="text-xs text-muted">{name}</code>
      </LabelledLine>
    );
  return (
    <LabelledLine lane={speaker}>
      {speaker === "agent" && !speech ? <Markdown>{content}</Markdown> : content}
    </LabelledLine>
  );
}
