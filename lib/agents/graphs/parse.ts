import { invalidFiles } from "../files/problems";
import { parseYamlFile } from "../files/yaml-file";
import { GraphDefinition } from "./schema";
import { graphProblems } from "./soundness";

/** A graph that a conversation can run on, or a refusal with every problem and its line. */
export function parseGraph(file: string, text: string): GraphDefinition {
  const { value: graph, lineOf } = parseYamlFile(GraphDefinition, file, text);
  const problems = graphProblems(graph).map(({ path, message }) => ({ file, line: lineOf(path), message }));
  if (problems.length > 0) throw invalidFiles(problems);
  return graph;
}
