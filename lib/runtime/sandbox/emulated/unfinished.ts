const HEREDOC = /(?<!<)<<-?\s*(['"]?)([A-Za-z_]\w*)\1/g;

/** Whether a command typed in the terminal needs another line, although the shell would run it as it is. */
export function goesOn(command: string): boolean {
  const lines = new Set(command.split("\n").map((line) => line.trim()));
  const hasOpenHeredoc = [...command.matchAll(HEREDOC)].some(([, , marker = ""]) => !lines.has(marker));
  return hasOpenHeredoc || ["\\", "|", "&&"].some((joiner) => command.trimEnd().endsWith(joiner));
}

/** The same, from the shell's complaint. It parses all of a command first, so none of it has run. */
export function lacksItsEnd(command: string, complaint: string): boolean {
  if (!/^bash: (syntax error: Parse error|line \d+: unexpected EOF)[^\n]*\n$/.test(complaint)) return false;
  const closer = /unexpected token `(fi|done|esac|\})'/.exec(complaint)?.[1];
  return closer ? !command.trimEnd().endsWith(closer) : complaint.includes("EOF");
}
