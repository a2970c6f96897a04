import { invalidFiles } from "@/lib/agents/files/problems";
import type { FileProblem } from "@/lib/agents/files/schema";
import { newEngine } from "@/lib/agents/messages/jinja/engine";
import { problemOf } from "@/lib/agents/messages/jinja/faults";
import { TEMPLATE_FOLDER, type Template, type TemplateFile } from "@/lib/agents/messages/parse";
import { messageOf, Refusal } from "@/lib/platform/errors";
import { withinTime } from "@/lib/platform/within-time";
import { extraFilters } from "./filters";

const TIMEOUT_MS = 5_000;
const MOST_STEPS = 1_000_000;
const LONGEST_BODY = 500_000;

export interface RenderJob {
  template: Template;
  files: TemplateFile[];
  /** What the model gave. */
  variables: Record<string, unknown>;
  /** What the server knows. The recipients are worked out from this alone. */
  facts: Record<string, unknown>;
  timeZone: string;
}

export interface RenderedParts {
  to: string[];
  subject: string | null;
  body: string;
}

export function renderMessage({ template, files, variables, facts, timeZone }: RenderJob): RenderedParts {
  const { path: file, lines, subject } = template;
  const engine = newEngine();
  engine.enablePyCompat();
  engine.fuel = MOST_STEPS;

  let filterFault: string | undefined;
  for (const [name, filter] of Object.entries(extraFilters(timeZone))) {
    engine.addFilter(name, (...given: unknown[]) => {
      try {
        return filter(...given);
      } catch (error) {
        // An exception would crash the engine, which then could not say why.
        filterFault ??= `the filter ${name} failed: ${messageOf(error)}.`;
        return "";
      }
    });
  }

  function attempt<Result>(place: Omit<FileProblem, "message">, work: () => Result): Result {
    try {
      const result = withinTime(TIMEOUT_MS, work);
      if (!filterFault) return result;
    } catch (error) {
      if (!filterFault) throw cannotRender(problemOf(error, place));
    }
    throw cannotRender({ ...place, message: filterFault });
  }

  const all = { ...facts, ...variables, scope_id: facts.scope_id, context: facts.context };
  const body = attempt({ file }, () => {
    for (const { path, source } of files) engine.addTemplate(path.slice(TEMPLATE_FOLDER.length), source);
    return engine.renderTemplate(file.slice(TEMPLATE_FOLDER.length), all);
  });
  if (body.length > LONGEST_BODY) throw cannotRender({ file, message: `it comes to over ${LONGEST_BODY} characters.` });
  return {
    to: attempt({ file, line: lines.to }, () => template.to.map((address) => engine.renderStr(address, facts).trim())),
    subject: subject ? attempt({ file, line: lines.subject }, () => engine.renderStr(subject, all)) : null,
    body,
  };
}

function cannotRender(problem: FileProblem): Refusal {
  const { message, details } = invalidFiles([problem]);
  return new Refusal("invalid", "render_failed", message, details);
}
