-- The configuration that vim.lsp.enable('refrain') reads on Neovim 0.11 and later.
local config = require('refrain.config')
local server = require('refrain.server')
local stop = require('refrain.stop')

-- Neovim has no filetype for MDX or WebVTT until the user adds one, and :checkhealth warns of those that it lacks.
local mdx = vim.fn.has('nvim-0.11') == 1 and vim.filetype.match({ filename = 'a.mdx' })
local vtt = vim.fn.has('nvim-0.11') == 1 and vim.filetype.match({ filename = 'a.vtt' })
local filetypes = vim.tbl_filter(function(filetype)
  return filetype == mdx or filetype == vtt or not (filetype:find('mdx$') or filetype == 'vtt')
end, config.options.filetypes)

-- Neovim reads this file again for each vim.lsp.enable(), which is how a stopped server is asked for again.
local just_enabled = true

return vim.tbl_extend('force', config.client(), {
  filetypes = filetypes,
  cmd = config.spawn,
  -- Neovim starts nothing unless on_dir is called.
  root_dir = function(buffer, on_dir)
    if just_enabled then
      just_enabled = false
      stop.forget()
    end
    server.admit(buffer, on_dir)
  end,
})
