-- Buffers without a name. Neovim gives them all one URI, and cannot find a buffer from it. So each
-- has a server of its own, and what that server says of the URI is carried to the buffer here.
local position = require('refrain.position')

local M = {}

M.uri = 'file://'

---The unnamed buffer that a client serves.
---@param running table?
---@return integer?
function M.buffer_of(running)
  return running and running.config.refrain_buffer
end

---Makes a client's configuration that of one buffer.
---@param shared table With root_dir.
---@param buffer integer
---@return table config
function M.configure(shared, buffer)
  local root = shared.root_dir
  return vim.tbl_extend('force', shared, {
    refrain_buffer = buffer,
    -- Neovim reuses a client that has the same folders, so only the server is told the real one.
    workspace_folders = { { uri = 'untitled:' .. buffer, name = root or '[No Name]' } },
    before_init = function(params, config)
      params.rootPath = root or vim.NIL
      params.rootUri = root and vim.uri_from_fname(root) or vim.NIL
      params.workspaceFolders = root and { { uri = params.rootUri, name = root } } or vim.NIL
      shared.before_init(params, config)
    end,
  })
end

---Shows diagnostics as Neovim's own handler would in a file.
---@param buffer integer
---@param client_id integer
---@param diagnostics table[]
function M.show(buffer, client_id, diagnostics)
  local items = vim.tbl_map(function(diagnostic)
    local row, column = position.locate(buffer, diagnostic.range.start)
    local end_row, end_column = position.locate(buffer, diagnostic.range['end'])
    return {
      lnum = row,
      col = column,
      end_lnum = end_row,
      end_col = end_column,
      severity = diagnostic.severity,
      message = diagnostic.message,
      source = diagnostic.source,
      code = diagnostic.code,
      user_data = { lsp = diagnostic },
    }
  end, diagnostics)
  vim.diagnostic.set(vim.lsp.diagnostic.get_namespace(client_id), buffer, items)
end

---@param buffer integer
---@param location { range: table }
---@return table item for the quickfix list
function M.item(buffer, location)
  local row, column = position.locate(buffer, location.range.start)
  local text = vim.api.nvim_buf_get_lines(buffer, row, row + 1, true)[1]
  return { bufnr = buffer, lnum = row + 1, col = column + 1, text = text }
end

return M
