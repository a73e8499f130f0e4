-- Reads a JSON array of pages as Pandoc's Markdown, and prints a JSON array of their ASTs.
local without_layout = {
  SoftBreak = function() return pandoc.Space() end,
  Math = function(math) return pandoc.Math(math.mathtype, math.text:match("^%s*(.-)%s*$")) end,
  -- A citation repeats its own source.
  Cite = function(cite) return pandoc.Cite({}, cite.citations) end,
}
local asts = {}
for index, page in ipairs(pandoc.json.decode(io.read("a"))) do
  local _, ast = pandoc.log.silence(function() return pandoc.read(page, "markdown") end)
  asts[index] = pandoc.write(ast:walk(without_layout), "json")
end
print(pandoc.json.encode(asts))
