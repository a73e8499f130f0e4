-- A Pandoc filter that ticks every task, and says so in the front matter.

function Str(word)
  if word.text == "☐" then
    return pandoc.Str("☒")
  end
end

function Meta(meta)
  meta.status = "done"
  return meta
end
