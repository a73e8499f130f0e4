// The texts that the views start with.

import type { Language } from "regreen";

const prose = `# Tea

Only what you touch is parsed again. Type in *this* paragraph, and the rest of the tree stays as it is.

- Warm the pot
- Steep for **three** minutes

> See the [price list](https://example.com/tea).
`;

const gfm = `${prose}
| Tea    | Water |
| ------ | ----: |
| Sencha | 70 °C |
| Assam  | 95 °C |

- [x] Buy tea 🍵
- [ ] Descale the kettle
`;

const quarto = `${prose}
::: {.callout-tip}
Water boils at $100 - h/300$ degrees [@kettle, p. 7].
:::
`;

const json = `{
  "shop": "Tea & Co",
  "open": true,
  "teas": [
    { "name": "Sencha", "grams": 100, "price": 8.5 },
    { "name": "Assam", "grams": 250, "price": 11 }
  ],
  "owner": null
}
`;

const lambda = `-- Church numerals
let zero = \\f. \\x. x
let succ = \\n. \\f. \\x. f (n f x)
let two = succ (succ zero)
let pick = \\a. \\b. if a then b + 1 else b - 1
`;

const python = `from dataclasses import dataclass


@dataclass
class Tea:
    """Type anywhere, and see what is parsed again."""

    name: str
    grams: int = 100
    is_green: bool = False


def steep(tea: Tea, minutes=3) -> str:
    # Green tea turns bitter in boiling water.
    heat = 70 if tea.is_green else 95
    if minutes > 5:
        minutes = half(minutes + 1)
    return f"{tea.name}: {minutes} min at {heat} °C"


for tea in [Tea("Sencha", is_green=True), Tea("Assam")]:
    print(steep(tea), half(tea.grams))
`;

const rust = `/// Type anywhere, and see what is parsed again.
#[derive(Debug)]
struct Tea {
    name: &'static str,
    grams: u32,
    is_green: bool,
}

fn steep(tea: &Tea, minutes: u32) -> String {
    // Green tea turns bitter in boiling water.
    let heat = if tea.is_green { 70 } else { 95 };
    let minutes = half(minutes + 1);
    format!("{}: {minutes} min at {heat} °C", tea.name)
}

fn serve(teas: &[Tea]) {
    for tea in teas {
        println!("{}, {} g", steep(tea, 3), half(tea.grams));
    }
}
`;

const samples = {
  commonmark: prose,
  gfm,
  quarto,
  json,
  jsonc: `// Prices in euros\n${json}`,
  lambda,
  python,
  rust,
};

/** The language's sample, repeated until it is about `size` long. */
export function sample(language: Language, size: number): string {
  const text = samples[language];
  if (size <= text.length) return text;
  const copies = Array<string>(Math.ceil(size / text.length)).fill(text);
  if (!language.startsWith("json")) return copies.join("\n");
  return `[\n${copies.map((copy) => copy.trimEnd()).join(",\n")}\n]\n`;
}

/** A pattern that matches in the language's sample, and a template for it. */
export function queryFor(language: Language): [string, string] {
  if (language.startsWith("json")) return ['"grams": $G', '"weight": { "grams": $G }'];
  return language === "lambda" ? ["succ $N", "$N + 1"] : ["half($X)", "$X / 2"];
}

export const todo = `## Saturday

- [ ] Buy *green* tea 🍵
- [x] Book the train
- [ ] Pack
  1. [ ] Tickets
  2. [ ] The   __good__   camera
- [ ] Water the plants
`;
