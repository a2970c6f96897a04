export function modelName({ provider, model }: { provider: string; model: string }): string {
  return provider === "builtin" ? "builtin" : `${provider} / ${model}`;
}
