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

---Runs the command that stands for an action's edit. See `reroute_edits`.
---@param command { arguments: { buffer: integer, edit: table }[] }
function M.apply(command)
  local buffer, edit = command.arguments[1].buffer, command.arguments[1].edit
  local function apply(uri, edits)
    vim.lsp.util.apply_text_edits(edits, uri == M.uri and buffer or vim.uri_to_bufnr(uri), 'utf-16')
  end
  for uri, edits in pairs(edit.changes or {}) do
    apply(uri, edits)
  end
  for _, change in ipairs(edit.documentChanges or {}) do
    apply(change.textDocument.uri, change.edits)
  end
end

---Turns the edit of each code action into a command of the plugin's, since Neovim would apply it to "/".
---@param running table
function M.reroute_edits(running)
  local buffer, request = M.buffer_of(running), running.rpc.request
  if not buffer then
    return
  end
  running.rpc.request = function(method, params, callback, ...)
    if method ~= 'textDocument/codeAction' then
      return request(method, params, callback, ...)
    end
    return request(method, params, function(err, actions, ...)
      for _, action in ipairs(type(actions) == 'table' and actions or {}) do
        if action.edit then
          local argument = { buffer = buffer, edit = action.edit }
          action.command = { title = action.title, command = 'refrain.editUnnamed', arguments = { argument } }
          action.edit = nil
        end
      end
      return callback(err, actions, ...)
    end, ...)
  end
end

return M
