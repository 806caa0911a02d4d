const COMMENT_END = '-->';

/**
 * Code blocks and comments are the parts of Markdown that run on until they are closed. This gives the text that
 * closes the one open after `line`, from the one that was open before it.
 */
export function closerAfter(open: string | undefined, line: string): string | undefined {
  if (open === COMMENT_END || (open === undefined && /^ {0,3}<!--/.test(line))) {
    return line.includes(COMMENT_END) ? undefined : COMMENT_END;
  }
  const [whole = '', marks] = /^ {0,3}(`{3,}|~{3,})/.exec(line) ?? [];
  if (marks === undefined) return open;
  const rest = line.slice(whole.length);
  if (open === undefined) return marks.startsWith('`') && rest.includes('`') ? undefined : marks;
  return marks.startsWith(open) && rest.trim() === '' ? undefined : open;
}

/** Ends the code block, comment and folded sections that the text leaves open, which would hide all that follows. */
export function closeBlocks(text: string): string {
  let open: string | undefined;
  let folds = 0;
  for (const line of text.split('\n')) {
    if (open === undefined && /^ {0,3}<details\b/i.test(line)) folds++;
    if (open === undefined) folds = Math.max(0, folds - (line.match(/<\/details>/gi)?.length ?? 0));
    open = closerAfter(open, line);
  }
  return (open === undefined ? text : `${text}\n${open}`) + '\n\n</details>'.repeat(folds);
}
