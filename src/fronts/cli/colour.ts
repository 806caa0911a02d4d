const CODES = { bold: 1, dim: 2, red: 31, yellow: 33, cyan: 36 };

export type Paint = (style: keyof typeof CODES, text: string) => string;

/** Colours only a terminal, and follows NO_COLOR and FORCE_COLOR. */
export function painterFor(stream: NodeJS.WriteStream): Paint {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const wanted = FORCE_COLOR ? FORCE_COLOR !== '0' : stream.isTTY && TERM !== 'dumb';
  return (style, text) => (wanted && !NO_COLOR ? `\x1b[${CODES[style]}m${text}\x1b[0m` : text);
}
