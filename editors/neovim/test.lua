-- Uses the server from a real Neovim, with the lines that the manual gives. `lexgen` has to be on
-- the path. Run it as `nvim --clean --headless -l editors/neovim/test.lua`.

dofile(vim.fs.joinpath(vim.fs.dirname(arg[0]), "lexgen.lua"))
vim.o.swapfile = false

local function expect(what, expected, look)
  local has_come = vim.wait(30000, function()
    return vim.deep_equal(look(), expected)
  end, 10)
  assert(has_come, what .. ": expected " .. vim.inspect(expected) .. ", found " .. vim.inspect(look()))
  io.write("ok: ", what, "\n")
end

local function lines_of(buffer)
  return function()
    return vim.api.nvim_buf_get_lines(buffer, 0, -1, true)
  end
end

local folder = vim.fn.tempname() .. " é"
vim.fn.mkdir(folder)
vim.fn.writefile({ "// The macros.", "Digit = [0-9]" }, folder .. "/macros.lex")
local rules = { '"😀" {Digit}+ { }', '"😀" {Digt} x { }', "[^] { }" }
vim.fn.writefile({ "%%", "%include macros.lex", "%%", unpack(rules) }, folder .. "/main.lex")
vim.cmd.edit(vim.fn.fnameescape(folder .. "/main.lex"))
local main = vim.api.nvim_get_current_buf()

-- Neovim's lines count from 0 here, and its columns are bytes.
local function problems()
  return vim.tbl_map(function(found)
    return { found.lnum, found.col, found.end_col, found.message:match("[^\n]*") }
  end, vim.diagnostic.get(main))
end

expect("a spec is no flex file", "lexgen", function()
  return vim.bo.filetype
end)
expect("a diagnostic", { { 4, 7, 13, "undefined macro `Digt`" } }, problems)
expect("a semantic token", "macro", function()
  local tokens = vim.lsp.semantic_tokens.get_at_pos(main, 3, 8) or {}
  return tokens[1] and tokens[1].type
end)

vim.api.nvim_win_set_cursor(0, { 4, 9 })
vim.lsp.buf.definition()
expect("the jump to a macro", { "macros.lex", { 2, 0 } }, function()
  return { vim.fn.expand("%:t"), vim.api.nvim_win_get_cursor(0) }
end)
local macros = vim.api.nvim_get_current_buf()

vim.api.nvim_set_current_buf(main)
vim.api.nvim_win_set_cursor(0, { 5, 9 })
vim.lsp.buf.code_action({ apply = true })
expect("a quick fix ends the diagnostic, though nothing is saved", {}, problems)

vim.lsp.buf.rename("Figure")
expect("the rename of the definition", { "// The macros.", "Figure = [0-9]" }, lines_of(macros))
local renamed = { '"😀" {Figure}+ { }', '"😀" {Figure} x { }', "[^] { }" }
expect("the rename of the uses", { "%%", "%include macros.lex", "%%", unpack(renamed) }, lines_of(main))
vim.fn.delete(folder, "rf")
