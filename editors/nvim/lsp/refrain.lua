-- The configuration that vim.lsp.enable('refrain') reads on Neovim 0.11 and later.
local config = require('refrain.config')
local failure = require('refrain.failure')

return vim.tbl_extend('force', config.client(), {
  filetypes = config.options.filetypes,
  cmd = function(dispatchers)
    return vim.lsp.rpc.start(config.options.cmd, failure.watch(dispatchers))
  end,
  -- Neovim starts nothing unless on_dir is called.
  root_dir = function(buffer, on_dir)
    local cmd = vim.lsp.config.refrain.cmd
    if config.is_file(buffer) and failure.may_start(type(cmd) == 'table' and cmd or config.options.cmd) then
      on_dir(config.root(vim.api.nvim_buf_get_name(buffer)))
    end
  end,
})
