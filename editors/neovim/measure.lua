-- Times each keystroke in a rule until Neovim has its diagnostics. `lexgen` has to be on the path.
-- Run it as `nvim --clean --headless -l editors/neovim/measure.lua SPEC`. The file stays as it is.

dofile(vim.fs.joinpath(vim.fs.dirname(arg[0]), "lexgen.lua"))
vim.o.swapfile = false

local KEYSTROKES = 100
local answered = -1
vim.lsp.config("lexgen", {
  -- Otherwise Neovim holds back an edit that follows another within 150 ms.
  flags = { debounce_text_changes = 0 },
  handlers = {
    ["textDocument/publishDiagnostics"] = function(fault, params, context)
      vim.lsp.diagnostic.on_publish_diagnostics(fault, params, context)
      answered = params.version
    end,
  },
})

---@param edit fun()
---@return number milliseconds
local function time(edit)
  local before, start = answered, vim.uv.hrtime()
  edit()
  local has_come = vim.wait(60000, function()
    return answered > before
  end, 1)
  assert(has_come, "no diagnostics")
  return (vim.uv.hrtime() - start) / 1e6
end

time(function()
  vim.cmd.edit(vim.fn.fnameescape(arg[1]))
  vim.bo.readonly = false
end)
local times = {}
for count = 1, KEYSTROKES do
  -- A new last rule, whose keyword grows. So each check builds another automaton.
  local rule = '"@' .. string.rep("k", count % 20) .. '" { }'
  times[count] = time(function()
    vim.api.nvim_buf_set_lines(0, count == 1 and -1 or -2, -1, true, { rule })
  end)
  assert(#vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR }) == 0, "the spec has errors")
end
table.sort(times)
local median, most = times[KEYSTROKES / 2], times[KEYSTROKES * 95 / 100]
io.write(string.format("median %.0f ms, 95%% within %.0f ms, slowest %.0f ms\n", median, most, times[KEYSTROKES]))
