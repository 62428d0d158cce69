vim.filetype.add({ extension = { lex = "lexgen", flex = "lexgen", jflex = "lexgen" } })
vim.lsp.config("lexgen", {
  cmd = { "lexgen", "lsp" },
  filetypes = { "lexgen", "lex" }, -- `lex` is Neovim's name for a flex file
  root_markers = { ".git", "Cargo.toml" },
})
vim.lsp.enable("lexgen")
