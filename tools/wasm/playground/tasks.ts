// Ticks boxes in a Pandoc AST. There a box is ☐ or ☒, but stays `[ ]` or `[x]` in a numbered list.

import type { Pandoc } from "regreen";

/** `index` counts all items in the order of the text, tasks or not. */
export function tick(ast: Pandoc.Ast, index: number, isChecked: boolean): void {
  const first = [...itemsIn(ast.blocks)][index]?.[0];
  if (first?.t !== "Plain" && first?.t !== "Para") return;
  const [box] = first.c;
  if (box?.t !== "Str") return;
  if (["☐", "☒"].includes(box.c)) {
    box.c = isChecked ? "☒" : "☐";
  } else if (isChecked) {
    first.c.splice(0, 3, { t: "Str", c: "[x]" });
  } else {
    first.c.splice(0, 1, { t: "Str", c: "[" }, { t: "Space" }, { t: "Str", c: "]" });
  }
}

function* itemsIn(blocks: Pandoc.Block[]): Generator<Pandoc.Block[]> {
  for (const block of blocks) {
    if (block.t === "BlockQuote") yield* itemsIn(block.c);
    if (block.t === "Div") yield* itemsIn(block.c[1]);
    if (block.t !== "BulletList" && block.t !== "OrderedList") continue;
    for (const item of block.t === "BulletList" ? block.c : block.c[1]) {
      yield item;
      yield* itemsIn(item);
    }
  }
}
