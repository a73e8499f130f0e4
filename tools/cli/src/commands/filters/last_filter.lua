-- Saves the filtered AST beside this script, and spares Pandoc writing it in the output format.

function Pandoc(document)
  local path = pandoc.path.join({ pandoc.path.directory(PANDOC_SCRIPT_FILE), "output.json" })
  local file = assert(io.open(path, "wb"))
  assert(file:write(pandoc.write(document, "json")))
  assert(file:close())
  os.exit(true)
end
