-- Types in a file of each language. `neovim.rs` runs this, and checks the files that it saves.

local encoding = arg[1]
vim.lsp.config('regreen', { capabilities = { general = { positionEncodings = { encoding } } } })

local function await(what, wanted, read)
  local is_there = vim.wait(30000, function() return vim.deep_equal(read(), wanted) end, 10)
  assert(is_there, ('%s: wanted %s, got %s'):format(what, vim.inspect(wanted), vim.inspect(read())))
end

local function press(keys)
  vim.api.nvim_feedkeys(vim.keycode(keys), 'xt', false)
end

local function line(row)
  return vim.fn.getline(row)
end

--- Waits until these are the lines' texts from each diagnostic on.
local function await_diagnostics(wanted)
  await('diagnostics', wanted, function()
    return vim.tbl_map(function(it) return line(it.lnum + 1):sub(it.col + 1) end, vim.diagnostic.get(0))
  end)
end

--- Waits until exactly `text` in a line is a token of this type.
local function await_token(row, text, type)
  await('the token at ' .. text, { text, type }, function()
    local start = line(row):find(text, 1, true) - 1
    local token = table.remove(vim.lsp.semantic_tokens.get_at_pos(0, row - 1, start) or {})
    vim.cmd.redraw()
    return token and { line(row):sub(token.start_col + 1, token.end_col), token.type }
  end)
end

local function open(name, lines)
  vim.fn.writefile(vim.tbl_map(function(it) return it .. '\r' end, lines), name)
  vim.cmd.edit(name)
  assert(vim.bo.fileformat == 'dos')
  vim.bo.formatoptions = ''
  await('the encoding', encoding, function()
    local client = vim.lsp.get_clients({ bufnr = 0, name = 'regreen' })[1]
    return client and client.offset_encoding
  end)
end

local function ask(method)
  local params = { textDocument = vim.lsp.util.make_text_document_params() }
  return select(2, next(vim.lsp.buf_request_sync(0, 'textDocument/' .. method, params, 60000))).result
end

--- Breaks the first line after an emoji, and undoes that.
local function break_and_undo(keys, rest)
  local before = line(1)
  press('gg' .. keys .. '<Esc>')
  await_diagnostics({ rest })
  press('u')
  assert(line(1) == before)
  await_diagnostics({})
end

open('tea.py', { 'def brew():', '    pass' })
await_token(1, 'brew', 'function')
press("jccreturn '😀é', double(a + b<Esc>")
await_diagnostics({ '(a + b' })
press('A)<Esc>')
await_diagnostics({ 'double(a + b)' })
await_token(2, "'😀é'", 'string')
await_token(2, 'double', 'function')
press('ggO)<CR>x<Esc>u')
vim.fn.cursor(2, 1)
vim.lsp.buf.code_action({ apply = true, context = { only = { 'quickfix' } } })
await('the fix', "    return '😀é', (a + b) * 2", function() return line(2) end)
await_diagnostics({})
assert(ask('documentSymbol')[1].name == 'brew' and ask('foldingRange')[1].endLine == 1)
vim.cmd.write()

open('tea.rs', { 'fn brew() { "😀".len(); }' })
break_and_undo('f;i 1', ' 1; }')
await_token(1, 'len', 'method')

open('tea.json', { '{"😀": 1,', '"b": 2}' })
break_and_undo('f1cltea', 'tea,')
await_token(1, '"😀"', 'property')

open('tea.lam', { 'let id = \\x. x -- 😀' })
break_and_undo('I😀<CR>', '😀')
await_token(1, '-- 😀', 'comment')
vim.lsp.buf.format({ timeout_ms = 60000 })
vim.cmd.write()

open('tea.md', { '# Tea 😀', '', '* 😀', '', '> ```py', '> ```' })
press('3GA *hot* [top](#tea-)<Esc>5Go> brew()<Esc>')
await_token(6, 'brew', 'function')
vim.lsp.buf.format({ timeout_ms = 60000 })
await_token(3, 'hot', 'parameter')
press('3G$')
vim.lsp.buf.definition()
await('the definition', 1, function() return vim.fn.line('.') end)
vim.cmd.write()

local client = vim.lsp.get_clients()[1]
client:stop()
await('the exit', true, function() return client.rpc.is_closing() end)
