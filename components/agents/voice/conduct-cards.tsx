import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { Segmented } from "@/components/ui/segmented";
import { DurationSetting, PhrasesSetting, SliderSetting, SwitchSetting, WordsSetting } from "./controls";
import type { VoiceForm } from "./voice-form";

const OPENINGS = [
  { value: "words", label: "Greeting" },
  { value: "model", label: "Model opens" },
  { value: "wait", label: "Caller opens" },
] as const;

const GREETINGS = { words: undefined, model: true, wait: false };

const inSeconds = (milliseconds: number): string => `${(milliseconds / 1000).toFixed(2)} s`;

export function CallCard({ form }: { form: VoiceForm }): ReactNode {
  const greeting = form.get("greeting");
  const opening = OPENINGS.find(({ value }) => GREETINGS[value] === greeting)?.value ?? "words";
  return (
    <Card title="The call">
      <div className="grid grid-cols-1 gap-4">
        <Segmented
          label="How a call opens"
          options={OPENINGS}
          value={opening}
          onChange={(next) => form.set({ greeting: GREETINGS[next] })}
        />
        {opening === "words" && <WordsSetting form={form} at="greeting" label="What it says first" />}
        <WordsSetting form={form} at="apology" label="Apology" hint="Said when the model fails." />
        <div className="grid gap-4 sm:grid-cols-[1fr_11rem]">
          <div className="space-y-2">
            <SwitchSetting form={form} at="record" label="Record calls" hint="The transcript is kept either way." />
            <SwitchSetting form={form} at="agentMayHangUp" label="Let the model hang up" />
          </div>
          <DurationSetting form={form} at="maxCallSeconds" label="Longest call" unit="minutes" per={60} />
        </div>
      </div>
    </Card>
  );
}

export function TurnTakingCard({ form }: { form: VoiceForm }): ReactNode {
  return (
    <Card title="Taking turns">
      <div className="grid gap-4 sm:grid-cols-2">
        <SliderSetting
          form={form}
          at="endOfTurnMs"
          label="Pause that ends a turn"
          hint="Shorter replies sooner, but may cut in."
          step={50}
          format={inSeconds}
        />
        <SliderSetting
          form={form}
          at="speechThreshold"
          label="Speech threshold"
          hint="Raise it where there is much noise."
          step={0.05}
          format={(value) => value.toFixed(2)}
        />
        <SwitchSetting form={form} at="bargeIn.enabled" label="Let callers interrupt" className="sm:col-span-2" />
        {form.get("bargeIn.enabled") === true && (
          <>
            <SliderSetting
              form={form}
              at="bargeIn.minSpeechMs"
              label="Speech that interrupts at once"
              hint="Anything shorter is judged by its words."
              step={50}
              format={inSeconds}
            />
            <PhrasesSetting
              form={form}
              at="bargeIn.backchannels"
              label="Phrases that do not interrupt"
              placeholder="One to a line. “Mm-hm” and “okay” are known."
            />
          </>
        )}
      </div>
    </Card>
  );
}

const PHRASE_AND_TIME = "grid gap-4 sm:grid-cols-[1fr_11rem]";

export function SilenceCard({ form }: { form: VoiceForm }): ReactNode {
  return (
    <Card title="When the caller is silent">
      <div className={PHRASE_AND_TIME}>
        <PhrasesSetting form={form} at="silence.checkIns" label="Check-ins, one to a line" placeholder="None" />
        <DurationSetting form={form} at="silence.checkInAfterMs" label="Check in after" />
        <WordsSetting form={form} at="silence.goodbye" label="Goodbye" />
        <DurationSetting form={form} at="silence.hangUpAfterMs" label="Then hang up after" />
        <WordsSetting form={form} at="hold.reply" label="Reply to “hold on”" />
        <DurationSetting form={form} at="hold.maxMs" label="Hold for up to" />
      </div>
    </Card>
  );
}

export function FillersCard({ form }: { form: VoiceForm }): ReactNode {
  return (
    <Card title="When the agent is slow">
      <div className={PHRASE_AND_TIME}>
        <PhrasesSetting
          form={form}
          at="fillers.phrases"
          label="While a tool runs, one to a line"
          hint="A graph can give a tool or a state fillers of its own."
          placeholder="Stay silent"
        />
        <DurationSetting form={form} at="fillers.afterMs" label="Tool filler after" />
        <PhrasesSetting form={form} at="fillers.hesitations" label="While the model thinks" placeholder="Stay silent" />
        <DurationSetting form={form} at="fillers.hesitateAfterMs" label="Model filler after" />
      </div>
    </Card>
  );
}

export function ApprovalsCard({ form }: { form: VoiceForm }): ReactNode {
  const wide = "sm:col-span-2";
  return (
    <Card title="When a tool needs approval">
      <div className="grid gap-4 sm:grid-cols-2">
        <WordsSetting form={form} at="approval.opening" label="Before it says what would be done" className={wide} />
        <WordsSetting form={form} at="approval.question" label="The question" className={wide} />
        <WordsSetting
          form={form}
          at="approval.onScreen"
          label="When the details must be read on a screen"
          className={wide}
        />
        <PhrasesSetting form={form} at="approval.yes" label="More ways to say yes" placeholder="One to a line" />
        <PhrasesSetting form={form} at="approval.no" label="More ways to say no" placeholder="One to a line" />
      </div>
    </Card>
  );
}
