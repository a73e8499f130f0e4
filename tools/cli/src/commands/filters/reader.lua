-- Gives Pandoc the AST beside this script, whatever its input file holds.

function ByteStringReader()
  local path = pandoc.path.join({ pandoc.path.directory(PANDOC_SCRIPT_FILE), "input.json" })
  local file <close> = assert(io.open(path, "rb"))
  return pandoc.read(file:read("a"), "json")
end
