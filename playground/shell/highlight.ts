/** A run of source text, and the colour it takes. */
export interface Token {
  text: string
  kind?: string
}

const KEYWORDS =
  'as|async|await|const|default|else|export|for|from|function|if|import|in|interface|let|new|of|return|throw|type|typeof|with'

// The first rule that matches wins. Enough for the examples; not a parser.
const RULES = {
  comment: /\/\/.*|\/\*[^]*?\*\//,
  string: /(?<!\w)'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"|`(?:\\.|[^`\\])*`/,
  tag: /(?<=<\/|(?<![\w)])<)[A-Za-z][\w.]*/,
  keyword: new RegExp(`(?<![\\w.-])(?:${KEYWORDS})(?=\\s)`),
  number: /\b(?:\d[\d_.]*|true|false|null|undefined)\b/,
  call: /\b[A-Za-z]\w*(?=\(|<\w+>\()/,
}

const PATTERN = new RegExp(
  Object.entries(RULES)
    .map(([kind, rule]) => `(?<${kind}>${rule.source})`)
    .join('|'),
  'g',
)

/** Splits source into tokens whose texts, joined, are that source again. */
export function highlight(source: string): Token[] {
  const tokens: Token[] = []
  let end = 0
  for (const match of source.matchAll(PATTERN)) {
    const kind = Object.keys(RULES).find((name) => match.groups?.[name] !== undefined)
    tokens.push({ text: source.slice(end, match.index) }, { text: match[0], kind })
    end = match.index + match[0].length
  }
  return [...tokens, { text: source.slice(end) }]
}
