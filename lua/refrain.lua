-- Plugin managers put only the top of a repository on Neovim's runtime path. This adds editors/nvim, the plugin.
local plugin = vim.fn.fnamemodify(debug.getinfo(1, 'S').source:sub(2), ':p:h:h') .. '/editors/nvim'

vim.opt.runtimepath:append(vim.fn.escape(plugin, ','))
dofile(plugin .. '/plugin/refrain.lua')
if vim.fn.getftime(plugin .. '/doc/tags') < vim.fn.getftime(plugin .. '/doc/refrain.txt') then
  pcall(vim.cmd, 'helptags ' .. vim.fn.fnameescape(plugin .. '/doc')) -- The folder may be read-only.
end

return dofile(plugin .. '/lua/refrain/init.lua')
