-- Edits a copy of fixtures/example with Neovim's own LSP client. run.sh starts this, and an error fails the test.
local project = vim.uv.fs_realpath(arg[1])
local SCHEMA = project .. '/src/books/schema.graphql'
local RESOLVERS = project .. '/src/books/resolvers/resolvers.ts'

local function wait_until(description, condition)
  assert(vim.wait(60000, condition, 50), 'Timed out waiting until ' .. description)
  io.stdout:write('ok: ', description, '\n')
end

--- Opens the file and puts the cursor at the start of `text`.
local function go_to(path, text)
  vim.cmd.buffer(vim.fn.bufadd(path))
  vim.fn.cursor(1, 1)
  assert(vim.fn.search('\\V' .. text) > 0, text .. ' is not in ' .. path)
end

local function buffer_has(path, text)
  local lines = vim.fn.getbufline(vim.fn.bufnr(path), 1, '$')
  return table.concat(lines, '\n'):find(text, 1, true) ~= nil
end

local function file_has(path, text)
  return table.concat(vim.fn.readfile(path), '\n'):find(text, 1, true) ~= nil
end

go_to(SCHEMA, 'loans: [Loan!]!')
wait_until('the server attaches', function()
  return #vim.lsp.get_clients({ name = 'axolotl', bufnr = 0 }) == 1
end)

-- The users module declares Account.name as a String.
local line = vim.fn.line('.')
vim.fn.append(line, '  name: Int')
wait_until('an unsaved conflict gets a diagnostic', function()
  return vim.iter(vim.diagnostic.get(0, { lnum = line })):any(function(diagnostic)
    return diagnostic.code == 'field-conflict' and diagnostic.col == 2
  end)
end)
vim.fn.deletebufline('%', line + 1)
wait_until('the diagnostic goes when the conflict does', function()
  return #vim.diagnostic.get(0) == 0
end)

go_to(SCHEMA, 'borrowedByMe')
vim.lsp.buf.implementation()
wait_until('the cursor jumps from a field to its resolver', function()
  return vim.api.nvim_buf_get_name(0) == RESOLVERS and vim.fn.expand('<cword>') == 'borrowedByMe'
end)

go_to(SCHEMA, 'borrowedByMe')
vim.lsp.buf.rename('isMine')
wait_until('a rename changes the field and its resolver', function()
  return buffer_has(SCHEMA, 'isMine: Boolean!') and buffer_has(RESOLVERS, 'isMine: ([book')
end)
assert(not file_has(RESOLVERS, 'isMine'), 'The server wrote the rename to disk itself')
vim.cmd('silent wall')
assert(file_has(SCHEMA, 'isMine') and not file_has(RESOLVERS, 'borrowedByMe'), 'The rename was not saved')
