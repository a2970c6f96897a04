import type { Skill } from "@/lib/agents/files/skill";
import { wordsOf } from "@/lib/models/builtin/wording";
import { LOAD_SKILL } from "@/lib/models/language/guidance-block";
import { buildIndex, type Hit, type SearchIndex } from "@/lib/search/search-index";
import type { OpenTurn } from "../engine/turn";
import type { Tool } from "../tools/tool";

const MOST_BY_ONE_MESSAGE = 2;
/** Set to load few skills in vain: the model can still ask for one that was missed. */
const RELEVANT = { meaning: 0.35, wordsAlone: 0.3 };

const indexes = new WeakMap<Skill[], SearchIndex<Skill>>();

/** Loads the skills that this turn's message is close to, which spares the model a step. */
export async function loadRelevantSkills({ deployment, log }: OpenTurn): Promise<void> {
  const { skills } = deployment.agent;
  const said = log.events.find((event) => event.type === "message.user" || event.type === "external.received");
  if (skills.length === 0 || !said) return;

  const index = indexes.get(skills) ?? buildIndex(skills, gistOf, { workspaceId: log.place.workspaceId });
  indexes.set(skills, index);
  for (const { item, score } of (await index.search(said.text, MOST_BY_ONE_MESSAGE)).filter(isRelevant)) {
    if (!log.progress.skills.includes(item.name)) log.add({ type: "skill.loaded", name: item.name, score });
  }
}

export function loadedSkills({ deployment, log }: OpenTurn): Skill[] {
  return log.progress.skills.flatMap((name) => deployment.agent.skills.find((skill) => skill.name === name) ?? []);
}

/** What the model always knows of the skills. Empty where there are none. */
export function skillCatalogue(skills: Skill[]): string {
  if (skills.length === 0) return "";
  const lead = `You have these skills. When one fits the task and is not yet given below, call ${LOAD_SKILL} first.`;
  return ["<skills>", lead, ...skills.map(({ name, description }) => `- ${name}: ${description}`), "</skills>"].join(
    "\n",
  );
}

export function formatSkill({ name, instructions }: Skill): string {
  return `<skill name=${JSON.stringify(name)}>\n${instructions}\n</skill>`;
}

export function loadSkillTool({ deployment, log }: OpenTurn): Tool {
  const names = deployment.agent.skills.map(({ name }) => name);
  return {
    name: LOAD_SKILL,
    description: "Add a skill's instructions to your own.",
    parameters: { type: "object", properties: { name: { type: "string", enum: names } }, required: ["name"] },
    kind: "built_in",
    writes: false,
    run({ name }) {
      log.add({ type: "skill.loaded", name: String(name), score: null });
      return `The skill ${name} is now among your instructions.`;
    },
  };
}

function gistOf({ name, description }: Skill): string {
  return `${wordsOf(name)}: ${description}`;
}

function isRelevant({ score, meaning }: Hit<Skill>): boolean {
  return meaning === null ? score >= RELEVANT.wordsAlone : meaning >= RELEVANT.meaning;
}
