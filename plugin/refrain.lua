-- Loads the Neovim plugin at startup, for :Refrain and vim.lsp.enable(). See lua/refrain.lua.
require('refrain')
