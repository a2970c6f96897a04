const ASCII_PER_TOKEN = 4;

/**
 * A token count without a tokenizer, for budgets and never for bills. Each byte that UTF-8 adds to a character
 * is counted as 0.375 of a token, so that a Chinese or Japanese character is one token and four Latin letters are.
 */
export function estimateTokens(text: string): number {
  const extraBytes = Buffer.byteLength(text) - text.length;
  return Math.ceil(text.length / ASCII_PER_TOKEN + extraBytes * 0.375);
}
