export const TOOL_SPEC = `{
  "description": "Greets someone by name.",
  "parameters": {
    "type": "object",
    "properties": {
      "name": { "type": "string", "description": "Whom to greet." }
    },
    "required": ["name"]
  },
  "writes": false
}
`;

export const TYPESCRIPT_HANDLER = `// tool.json describes the arguments. What this returns is what the model reads.
// Reach a connection with: await ctx.request("crm", "/deals", { params: { stage: "open" } })
export default async function (params: { name: string }, ctx) {
  ctx.log("Greeting", params.name);
  return { greeting: \`Hello, \${params.name}\` };
}
`;

export const PYTHON_HANDLER = `# tool.json describes the arguments. What this returns is what the model reads.
# Reach a connection with: ctx.request("crm", "/deals", params={"stage": "open"})
def handler(params, ctx):
    ctx.log("Greeting", params["name"])
    return {"greeting": f"Hello, {params['name']}"}
`;
